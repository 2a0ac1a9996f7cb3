package io.profibus4j.console;

import io.profibus4j.api.signal.Signal;
import io.profibus4j.support.kura.SignalChannels;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** The properties of an asset. A channel that is named like its attribute {@code signal} is the editor's, and any other is the user's. */
final class AssetChannels {
    private static final String SIGNAL = "#signal";

    private AssetChannels() {}

    /** By their plain names. */
    static Set<String> signalsIn(Map<String, Object> asset) {
        return asset.keySet().stream()
                .filter(key -> key.equals(SignalChannels.signalOf(String.valueOf(asset.get(key))) + SIGNAL))
                .map(key -> key.substring(0, key.length() - SIGNAL.length()))
                .collect(Collectors.toSet());
    }

    /** A channel that stays keeps what the user has set, such as listening, unless its signal's kind has changed. */
    static Map<String, Object> with(Map<String, Object> asset, List<Signal> signals, Map<String, Signal> before) {
        Set<String> ours = signalsIn(asset);
        Set<String> wanted =
                signals.stream().map(signal -> Signal.plainName(signal.name())).collect(Collectors.toSet());
        Map<String, Object> next = new HashMap<>(asset);
        next.keySet()
                .removeIf(
                        key -> key.contains("#") && ours.contains(channelOf(key)) && !wanted.contains(channelOf(key)));
        for (Signal signal : signals) {
            String name = Signal.plainName(signal.name());
            Signal old = before.get(name);
            if (!asset.containsKey(name + "#+type")) {
                next.putAll(Map.of(
                        name + "#+name",
                        name,
                        name + "#+enabled",
                        true,
                        name + SIGNAL,
                        SignalChannels.attribute(signal)));
                next.putAll(typeOf(name, signal));
            } else if (ours.contains(name) && old != null && !typeOf(name, old).equals(typeOf(name, signal))) {
                next.putAll(typeOf(name, signal));
            }
        }
        return next;
    }

    private static Map<String, String> typeOf(String name, Signal signal) {
        return Map.of(
                name + "#+type",
                SignalChannels.access(signal),
                name + "#+value.type",
                SignalChannels.valueType(signal));
    }

    private static String channelOf(String key) {
        return key.substring(0, key.indexOf('#'));
    }
}
