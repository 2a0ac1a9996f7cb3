package io.profibus4j.kura.dp;

import io.profibus4j.api.signal.Signals;
import io.profibus4j.kura.ChannelFault;
import io.profibus4j.kura.Outcome;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.eclipse.kura.channel.ChannelRecord;
import org.jspecify.annotations.Nullable;

/** A channel that is ready to be read. Whatever goes wrong fails this channel alone. */
final class ReadChannel {

    private @Nullable ChannelAddress address;
    private @Nullable SignalChannel signal;
    private String mistake = "";
    private Signals.@Nullable Found found;

    ReadChannel(ChannelRecord template) {

        try {
            signal = SignalChannel.parse(template, template.getValueType()).orElse(null);
            address = signal == null ? ChannelAddress.parse(template, template.getValueType()) : null;
        } catch (ChannelFault e) {
            mistake = ChannelFault.explain(e);
        }
    }

    /** Starts all requests, waits for them, and only then looks at the process image, so that it is fresh. */
    static List<Outcome> readAll(List<ReadChannel> channels, Supplier<Bus> bus, Requests requests) {
        Inquiry inquiry = new Inquiry(bus.get(), requests);
        List<Optional<CompletableFuture<Outcome>>> asked = channels.stream()
                .map(channel -> channel.address().filter(inquiry::covers).map(inquiry::start))
                .toList();
        List<Optional<Outcome>> answers = asked.stream()
                .map(answer -> answer.map(CompletableFuture::join))
                .toList();
        Snapshot snapshot = new Snapshot(bus.get());
        return IntStream.range(0, channels.size())
                .mapToObj(i -> answers.get(i).orElseGet(() -> channels.get(i).read(snapshot)))
                .toList();
    }

    /** Empty for a signal, or if the channel's configuration is wrong. */
    Optional<ChannelAddress> address() {
        return Optional.ofNullable(address);
    }

    boolean isSignal() {
        return signal != null;
    }

    private Signals.Found find(String name, Snapshot snapshot) {
        Signals.Found present = snapshot.signals().find(name, found);
        found = present;
        return present;
    }

    Outcome read(Snapshot snapshot) {
        try {
            if (signal != null) {
                return signal.read(name -> snapshot.signal(find(name, snapshot)));
            }

            return address == null ? Outcome.failed(new ChannelFault(mistake)) : snapshot.read(address);
        } catch (RuntimeException | LinkageError e) {
            // After an Error, Kura's caller would wait for ever.
            return Outcome.failed(e);
        }
    }
}
