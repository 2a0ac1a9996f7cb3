package io.profibus4j.fuzz;

import static io.profibus4j.fuzz.Fuzzing.unlessRefused;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import io.profibus4j.api.dp.Device;
import io.profibus4j.api.dp.EmulationDescription;
import io.profibus4j.api.dp.ParameterRule;
import io.profibus4j.api.gsd.Gsd;
import io.profibus4j.api.gsd.GsdService;
import io.profibus4j.api.gsd.ModuleChoice;
import io.profibus4j.api.gsd.StatusChoice;
import io.profibus4j.api.setup.BusDescription;
import io.profibus4j.api.setup.SetupException;
import io.profibus4j.gsd.GsdComponent;
import io.profibus4j.profiles.drive.DriveProfile;
import io.profibus4j.profiles.encoder.EncoderProfile;
import io.profibus4j.profiles.pa.PaProfile;
import io.profibus4j.setup.BusFileReader;
import io.profibus4j.support.text.TextFiles;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.provider.MethodSource;

/** The input is a bus file. It is only read, and any GSD file that it names is the same one of ours. */
class BusFileFuzzTest {
    private static final BusFileReader READER =
            new BusFileReader(new OneGsd(), List.of(new DriveProfile(), new PaProfile(), new EncoderProfile()));

    @TempDir
    static Path folder;

    static Stream<byte[]> seeds() {
        return Stream.of("master.yaml", "slaves.yaml", "connections.yaml", "objects.yaml", "signals.yaml")
                .map(name -> Fuzzing.seedText(name).getBytes(UTF_8));
    }

    /** A seed that is refused early leaves the fuzzer to find the keys by chance. */
    @Test
    void theSeedsAreValid() {
        assertThat(seeds()).allSatisfy(seed -> assertThat(read(seed).name()).isNotBlank());
    }

    @MethodSource("seeds")
    @FuzzTest
    void busFile(byte[] input) {
        // An update that changes nothing leaves a bus alone only if the descriptions are equal.
        unlessRefused(SetupException.class, () -> read(input))
                .ifPresent(bus -> assertThat(read(input)).isEqualTo(bus));
    }

    private static BusDescription read(byte[] file) {
        return READER.parse(TextFiles.decode(file), "fuzzed", folder, Map.of());
    }

    /** Keeps the fuzzer's paths from opening this machine's files. */
    private static final class OneGsd implements GsdService {
        private final GsdService real = new GsdComponent();
        private final Gsd only = real.read(Fuzzing.terminalGsd());

        @Override
        public Gsd read(Path file) {
            return only;
        }

        @Override
        public Gsd read(String name, byte[] content, Optional<String> encoding) {
            return real.read(name, content, encoding);
        }

        @Override
        public Device build(Gsd gsd, List<ModuleChoice> modules, Map<String, String> parameters, StatusChoice status) {
            return real.build(gsd, modules, parameters, status);
        }

        @Override
        public List<ParameterRule> parameterRules(Gsd gsd, List<ModuleChoice> modules) {
            return real.parameterRules(gsd, modules);
        }

        @Override
        public String export(BusDescription bus, EmulationDescription slave, Duration latency) {
            return real.export(bus, slave, latency);
        }

        @Override
        public String export(BusDescription bus, EmulationDescription slave) {
            return real.export(bus, slave);
        }
    }
}
