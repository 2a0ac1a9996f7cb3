package io.profibus4j.web.editor;

import io.profibus4j.api.Octets;
import io.profibus4j.api.dp.Configuration;
import io.profibus4j.api.dp.Device;
import io.profibus4j.api.dp.DeviceModule;
import io.profibus4j.api.dp.Slave;
import io.profibus4j.api.gsd.Gsd;
import io.profibus4j.api.gsd.GsdException;
import io.profibus4j.api.gsd.GsdModule;
import io.profibus4j.api.gsd.GsdParameter;
import io.profibus4j.api.gsd.GsdService;
import io.profibus4j.api.gsd.ModuleChoice;
import io.profibus4j.api.gsd.ParameterBlock;
import io.profibus4j.support.dp.ModuleFinder;
import io.profibus4j.support.text.Names;
import io.profibus4j.support.text.PackedFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the page needs to build one device from its GSD file. Each {@code key} is what a bus file calls the thing. */
record DeviceForm(
        String title,
        List<Offered> offered,
        List<String> suggested,
        List<Parameter> parameters,
        List<List<Parameter>> moduleParameters,
        List<Slot> slots,
        String error) {
    /**
     * @param gsd empty for a device that has only its configuration
     * @param packed the file, unless it is in the folder
     * @param cfg the station's own configuration; empty if that is not known
     */
    record Request(
            String name,
            String gsd,
            String packed,
            String folder,
            String encoding,
            String cfg,
            List<Choice> modules,
            Map<String, String> parameters) {}

    record Choice(String name, Map<String, String> parameters) {}

    record Offered(String key, String cfg) {}

    /** @param closed whether the options are all that is allowed */
    record Parameter(String key, String preset, List<Option> options, boolean closed, String allowed) {}

    record Option(String value, String label) {}

    record Slot(int slot, String name, String cfg, int inputs, int outputs, boolean words) {}

    static DeviceForm of(Request request, Path folder, GsdService gsds) {
        Optional<Configuration> found = Optional.of(request.cfg())
                .filter(cfg -> !cfg.isBlank())
                .map(cfg -> Configuration.parse(Octets.parse(cfg)));
        if (request.gsd().isEmpty()) {
            return new DeviceForm(
                    "",
                    List.of(),
                    List.of(),
                    List.of(),
                    List.of(),
                    found.flatMap(cfg -> ModuleFinder.device(0, cfg, Optional.empty()))
                            .map(DeviceForm::slots)
                            .orElse(List.of()),
                    "");
        }
        Gsd gsd = read(request, folder, gsds);
        List<String> keys = keys(gsd.modules(), GsdModule::name);
        List<Slot> slots = List.of();
        String error = "";
        try {
            slots = slots(gsds.build(
                    gsd,
                    request.modules().stream()
                            .map(choice -> new ModuleChoice(choice.name(), choice.parameters()))
                            .toList(),
                    request.parameters()));
        } catch (GsdException e) {
            error = String.valueOf(e.getMessage());
        }
        List<String> folded = keys.stream().map(Names::folded).toList();
        return new DeviceForm(
                (gsd.vendor() + " " + gsd.model()).strip(),
                IntStream.range(0, keys.size())
                        .mapToObj(i -> new Offered(
                                keys.get(i), gsd.modules().get(i).cfg().toString()))
                        .toList(),
                found.flatMap(cfg -> ModuleFinder.device(gsd.ident(), cfg, Optional.of(gsd))).stream()
                        .flatMap(device -> device.modules().stream())
                        .map(DeviceModule::name)
                        .takeWhile(name -> !name.isEmpty())
                        .toList(),
                parameters(gsd.parameters()),
                request.modules().stream()
                        .map(choice -> Math.max(
                                folded.indexOf(Names.folded(choice.name())),
                                folded.indexOf(Names.folded(choice.name() + "#1"))))
                        .map(at -> at < 0
                                ? List.<Parameter>of()
                                : parameters(gsd.modules().get(at).parameters()))
                        .toList(),
                slots,
                error);
    }

    private static Gsd read(Request request, Path folder, GsdService gsds) {
        Optional<String> encoding = Optional.of(request.encoding()).filter(name -> !name.isEmpty());
        if (!request.packed().isEmpty()) {
            return gsds.read(request.gsd(), PackedFiles.unpack(request.packed()), encoding);
        }
        Path file = folder.resolve(request.folder()).resolve(request.gsd().replace('\\', '/'));
        return encoding.map(name -> gsds.read(file, name)).orElseGet(() -> gsds.read(file));
    }

    /** Namesakes are told apart by their order. */
    private static <T> List<String> keys(List<T> things, Function<T, String> name) {
        Map<String, Long> counts =
                things.stream().map(name).collect(Collectors.groupingBy(Names::folded, Collectors.counting()));
        Map<String, Integer> seen = new HashMap<>();
        List<String> keys = new ArrayList<>();
        for (T thing : things) {
            String folded = Names.folded(name.apply(thing));
            keys.add(name.apply(thing)
                    + (counts.getOrDefault(folded, 1L) > 1 ? "#" + seen.merge(folded, 1, Integer::sum) : ""));
        }
        return keys;
    }

    private static List<Parameter> parameters(ParameterBlock block) {
        List<String> keys = keys(block.parameters(), GsdParameter::name);
        return IntStream.range(0, keys.size())
                .mapToObj(i -> parameter(keys.get(i), block.parameters().get(i)))
                .toList();
    }

    /** A text stands for its value only if no other value has it. */
    private static Parameter parameter(String key, GsdParameter parameter) {
        Map<Long, String> texts = parameter.texts();
        List<String> folded = texts.values().stream().map(Names::folded).toList();
        List<Option> options = texts.entrySet().stream()
                .filter(text -> parameter.allows(text.getKey()))
                .map(text -> new Option(
                        !text.getValue().isBlank() && Collections.frequency(folded, Names.folded(text.getValue())) == 1
                                ? text.getValue()
                                : "0x" + Long.toHexString(text.getKey()),
                        text.getValue()))
                .toList();
        long count = parameter.allowed().stream()
                .mapToLong(range -> range.max() - range.min() + 1)
                .sum();
        return new Parameter(
                key,
                texts.getOrDefault(parameter.defaultValue(), Long.toString(parameter.defaultValue())),
                options,
                options.size() >= count,
                parameter.allowed().stream().map(Object::toString).collect(Collectors.joining(", ")));
    }

    private static List<Slot> slots(Device device) {
        return device.modules().stream()
                .map(module -> new Slot(
                        module.slot(),
                        module.name(),
                        module.configuration().octets().toString(),
                        module.configuration().inputLength(),
                        module.configuration().outputLength(),
                        module.configuration().identifiers().stream()
                                .anyMatch(identifier ->
                                        Stream.of(Slave.Direction.values()).anyMatch(identifier::countsWords))))
                .toList();
    }
}
