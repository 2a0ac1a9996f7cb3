package io.profibus4j.profiles.pa;

import io.profibus4j.api.BaudRate;
import io.profibus4j.api.Octets;
import io.profibus4j.api.dp.Configuration;
import io.profibus4j.api.dp.Device;
import io.profibus4j.api.dp.DeviceModule;
import io.profibus4j.api.dp.DiagnosisTexts;
import io.profibus4j.api.dp.Records;
import io.profibus4j.api.dp.Slave;
import io.profibus4j.api.dp.Slave.Direction;
import io.profibus4j.api.signal.Profile;
import io.profibus4j.api.signal.Signal;
import io.profibus4j.profiles.DiagnosisBits;
import io.profibus4j.profiles.Options;
import io.profibus4j.support.text.Printable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Executor;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;
import org.slf4j.LoggerFactory;

/** Process instruments of the PA profile 3, behind a coupler or on DP itself. */
@Component
public final class PaProfile implements Profile {
    /** The status block whose data begins at bit 24, after type, slot and specifier. */
    private static final DiagnosisTexts TEXTS = new DiagnosisTexts(
            DiagnosisBits.from(
                            OptionalInt.of(0xFE),
                            24,
                            "failure of the electronics",
                            "failure of the mechanics",
                            "the motor is too hot",
                            "the electronics are too hot",
                            "memory error",
                            "failure of the measurement",
                            "the device is not initialised",
                            "its initialisation has failed",
                            "zero point error",
                            "failure of the power supply",
                            "invalid configuration",
                            "warm start",
                            "cold start",
                            "maintenance required",
                            "invalid characteristic",
                            "the ident number does not match",
                            "maintenance alarm",
                            "maintenance demanded",
                            "function check",
                            "invalid process conditions")
                    .toList(),
            Map.of(),
            true);

    @Override
    public String name() {
        return "pa";
    }

    @Override
    public Layout layout(Device device, Map<String, String> options) {
        new Options(options).allowing("simulate").simulates();
        List<Configuration.Identifier> identifiers = device.configuration().identifiers();
        List<Signal> signals = new ArrayList<>();
        Map<String, Integer> counts = new HashMap<>();
        for (int at = 0; at < identifiers.size(); at++) {
            Configuration before = new Configuration(identifiers.subList(0, at));
            // One form takes two identifiers, of which the second alone means nothing.
            String pair = new Configuration(identifiers.subList(at, Math.min(at + 2, identifiers.size())))
                    .octets()
                    .spaced();
            String own = identifiers.get(at).octets().spaced();
            PaModule.of(own).or(() -> PaModule.of(pair)).ifPresent(module -> {
                String name = module.kind() + counts.merge(module.kind(), 1, Integer::sum);
                Stream.of(Direction.values())
                        .forEach(
                                direction -> signals.addAll(module.signals(name, direction, before.length(direction))));
            });
        }
        warnOfUnknownModules(device, signals);
        return new Layout(signals, TEXTS, Octets.EMPTY, Octets.EMPTY);
    }

    private static void warnOfUnknownModules(Device device, List<Signal> signals) {
        for (DeviceModule module : device.modules()) {
            boolean unknown = Stream.of(Direction.values())
                    .anyMatch(direction -> module.configuration().length(direction) > 0
                            && signals.stream()
                                    .noneMatch(signal -> signal.direction() == direction
                                            && signal.bits().get(Byte.SIZE * module.offset(direction))));
            if (unknown) {
                LoggerFactory.getLogger(PaProfile.class)
                        .warn(
                                "The profile pa does not know {} in {}, so that gets no signal and no number: declare it under 'signals'",
                                module.configuration().octets().spaced(),
                                Printable.of(module.label()));
            }
        }
    }

    /** A simple coupler fixes one of these two rates, and passes every telegram on at 31.25 kbit/s. */
    @Override
    public int maxStationDelay(BaudRate rate) {
        return rate == BaudRate.KBIT_45_45 ? 400 : rate == BaudRate.KBIT_93_75 ? 1000 : 0;
    }

    @Override
    public Control control(Slave.Identity slave, Map<String, String> options, Executor completions) {
        return new Options(options).simulates()
                ? new SimulatedInstrument(layout(slave.device(), options).signals())
                : new Control() {};
    }

    @Override
    public CompletionStage<List<Block>> blocks(Records records) {
        return new BlockReader(records).readAll();
    }
}
