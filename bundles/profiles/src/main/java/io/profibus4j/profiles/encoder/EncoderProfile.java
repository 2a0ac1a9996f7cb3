package io.profibus4j.profiles.encoder;

import io.profibus4j.api.Octets;
import io.profibus4j.api.dp.Device;
import io.profibus4j.api.dp.DiagnosisTexts;
import io.profibus4j.api.dp.Slave;
import io.profibus4j.api.dp.Slave.Direction;
import io.profibus4j.api.signal.Coding;
import io.profibus4j.api.signal.Profile;
import io.profibus4j.api.signal.Scale;
import io.profibus4j.api.signal.Signal;
import io.profibus4j.api.signal.WireType;
import io.profibus4j.profiles.DiagnosisBits;
import io.profibus4j.profiles.Options;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.Executor;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;

/** Absolute encoders of the classes 1 and 2. */
@Component
public final class EncoderProfile implements Profile {
    /** In the user parameters: class 2, and scaling. */
    private static final int SCALED = 0b1010;

    private static final DiagnosisTexts TEXTS = new DiagnosisTexts(
            Stream.concat(
                            DiagnosisBits.from(
                                    OptionalInt.empty(),
                                    0,
                                    "position error",
                                    "supply voltage error",
                                    "the current is too high",
                                    "commissioning diagnosis",
                                    "memory error"),
                            // The low octet of the warnings is the diagnosis's 21st, and the block's 14th.
                            DiagnosisBits.from(
                                    OptionalInt.empty(),
                                    13 * Byte.SIZE,
                                    "warning: frequency exceeded",
                                    "warning: temperature exceeded",
                                    "warning: light reserve reached",
                                    "warning: watchdog",
                                    "warning: operating time reached",
                                    "warning: battery low"))
                    .toList(),
            Map.of(),
            false);

    @Override
    public String name() {
        return "encoder";
    }

    @Override
    public Layout layout(Device device, Map<String, String> options) {
        new Options(options).allowing();
        String cfg = device.configuration().octets().spaced();
        if (!cfg.matches("(00 )*[DF][01]( .*)?")) {
            throw new IllegalArgumentException(
                    "an encoder's configuration begins with D0 or D1 in class 1, and F0 or F1 in class 2, but this is "
                            + cfg + ": choose such a module, or declare the signals yourself");
        }
        Coding coding = Coding.of(cfg.matches("(00 )*.0.*") ? WireType.UINT16 : WireType.UINT32);
        Signal position = Signal.builder("position", Direction.INPUT, 0, coding)
                .computed(true)
                .build();
        List<Signal> signals = new ArrayList<>(List.of(position));
        Octets parameters = device.userParameters();
        long stepsPerTurn = scaling(parameters, 2);
        if (stepsPerTurn > 0) {
            signals.add(Signal.builder("turns", Direction.INPUT, 0, coding)
                    .scale(Optional.of(new Scale(1, 0, (double) stepsPerTurn)))
                    .computed(true)
                    .build());
        }
        if (!cfg.matches("(00 )*F.*")) {
            return new Layout(signals, TEXTS, Octets.EMPTY, Octets.EMPTY);
        }
        signals.add(Signal.builder("preset", Direction.OUTPUT, 0, coding)
                .computed(true)
                .build());
        return new Layout(signals, TEXTS, Octets.of(Encoder.PRESET_BIT), Octets.of(Encoder.PRESET_BIT));
    }

    /** The steps of a turn are at offset 2, and the total range at 6. The result is 0 unless the parameters switch scaling on. */
    private static long scaling(Octets parameters, int offset) {
        return parameters.length() >= 10 && (parameters.get(1) & SCALED) == SCALED
                ? (Long) Coding.of(WireType.UINT32).decode(parameters, offset)
                : 0;
    }

    @Override
    public Control control(Slave.Identity slave, Map<String, String> options, Executor completions) {
        return new Encoder(scaling(slave.device().userParameters(), 6));
    }
}
