package io.profibus4j.profiles.drive;

import io.profibus4j.api.Octets;
import io.profibus4j.api.dp.Configuration;
import io.profibus4j.api.dp.Device;
import io.profibus4j.api.dp.DiagnosisTexts;
import io.profibus4j.api.dp.EmulationDescription;
import io.profibus4j.api.dp.Records;
import io.profibus4j.api.dp.Slave;
import io.profibus4j.api.dp.Slave.Direction;
import io.profibus4j.api.signal.Coding;
import io.profibus4j.api.signal.Parameters;
import io.profibus4j.api.signal.Profile;
import io.profibus4j.api.signal.Scale;
import io.profibus4j.api.signal.Signal;
import io.profibus4j.api.signal.SignalBuilder;
import io.profibus4j.api.signal.WireType;
import io.profibus4j.profiles.Options;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;

/** PROFIdrive's speed control, with PPO 1 to 5 or standard telegram 1. */
@Component
public final class DriveProfile implements Profile {
    /** The raw speed that is 100 % of the drive's reference. */
    static final int FULL_SPEED = 0x4000;

    @Override
    public String name() {
        return "profidrive";
    }

    @Override
    public Layout layout(Device device, Map<String, String> given) {
        Options options = new Options(given).allowing("referenceSpeed", "axis", "pkwPage", "simulate");
        options.simulates();
        axis(options);
        hasHighPage(options);
        int word1 = firstProcessWord(device);
        Optional<BigDecimal> reference = options.positive("referenceSpeed");
        Optional<Scale> scale =
                Optional.of(Scale.between(0, FULL_SPEED, BigDecimal.ZERO, reference.orElse(BigDecimal.valueOf(100))));
        String unit = reference.isPresent() ? "rpm" : "%";
        Map<Long, String> states =
                Stream.of(DriveState.values()).collect(Collectors.toMap(state -> state.code, state -> state.text));
        List<Signal> signals = List.of(
                bit("run", Direction.OUTPUT, word1, 0).computed(true).build(),
                bit("reset", Direction.OUTPUT, word1, 7).computed(true).build(),
                Signal.builder("setpoint", Direction.OUTPUT, word1 + 2, Coding.of(WireType.INT16))
                        .scale(scale)
                        .unit(unit)
                        .build(),
                Signal.builder("speed", Direction.INPUT, word1 + 2, Coding.of(WireType.INT16))
                        .scale(scale)
                        .unit(unit)
                        .build(),
                Signal.builder("state", Direction.INPUT, word1, Coding.of(WireType.UINT16))
                        .texts(states)
                        .computed(true)
                        .build(),
                bit("fault", Direction.INPUT, word1, 3).build(),
                bit("warning", Direction.INPUT, word1, 7).build());
        byte[] pkw = new byte[word1];
        Arrays.fill(pkw, (byte) 0xFF);
        return new Layout(
                signals,
                DiagnosisTexts.NONE,
                Octets.copyOf(pkw).concat(Octets.of(Drive.OWNED >> Byte.SIZE, Drive.OWNED & 0xFF)),
                Octets.copyOf(pkw).concat(Octets.of(0, Drive.COMMANDS)));
    }

    /** Of the word's low octet, which comes second. */
    private static SignalBuilder bit(String name, Direction direction, int word, int bit) {
        return Signal.builder(name, direction, word + 1, Coding.ofBit(bit));
    }

    /** Where STW1 and ZSW1 are: after the PKW channel, if there is one. */
    private static int firstProcessWord(Device device) {
        List<Configuration.Identifier> data = device.configuration().identifiers().stream()
                .filter(identifier -> identifier.inputLength() + identifier.outputLength() > 0)
                .toList();
        int pkw = !data.isEmpty() && data.get(0).octets().equals(Octets.of(0xF3)) ? PkwChannel.LENGTH : 0;
        int words = (device.inputLength() - pkw) / 2;
        boolean otherTelegram = data.stream()
                .anyMatch(identifier -> identifier.octets().spaced().matches("C3 .. .. FD (?!00 01).*"));
        if (otherTelegram
                || device.inputLength() != device.outputLength()
                || device.inputLength() % 2 != 0
                || !(words == 2 || words == 6 || (words == 10 && pkw > 0))) {
            throw new IllegalArgumentException(
                    "the configuration " + device.configuration().octets().spaced()
                            + " is none of PPO 1 to 5 (F3 F1, F3 F5, F1, F5, F3 F9) and not telegram 1: choose such a module, or declare the signals yourself");
        }
        return pkw;
    }

    private static int axis(Options options) {
        return options.octet("axis", 1);
    }

    private static boolean hasHighPage(Options options) {
        return options.is("pkwPage", "low", "high");
    }

    @Override
    public Control control(Slave.Identity slave, Map<String, String> given, Executor completions) {
        Options options = new Options(given);
        int word1 = firstProcessWord(slave.device());
        if (slave instanceof EmulationDescription && options.simulates()) {
            return new SimulatedDrive(word1);
        }
        return new Drive(word1, word1 > 0 ? new PkwChannel(hasHighPage(options), completions) : null, axis(options));
    }

    @Override
    public Optional<Parameters> parameters(Records records, Map<String, String> options) {
        return Optional.of(new Record47(() -> records, axis(new Options(options))));
    }
}
