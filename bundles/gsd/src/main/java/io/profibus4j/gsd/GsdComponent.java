package io.profibus4j.gsd;

import io.profibus4j.api.dp.Device;
import io.profibus4j.api.dp.EmulationDescription;
import io.profibus4j.api.dp.ParameterRule;
import io.profibus4j.api.gsd.Gsd;
import io.profibus4j.api.gsd.GsdService;
import io.profibus4j.api.gsd.ModuleChoice;
import io.profibus4j.api.gsd.StatusChoice;
import io.profibus4j.api.setup.BusDescription;
import io.profibus4j.gsd.build.DeviceBuilder;
import io.profibus4j.gsd.build.ParameterRules;
import io.profibus4j.gsd.read.GsdReader;
import io.profibus4j.gsd.write.GsdWriter;
import io.profibus4j.gsd.write.Latency;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;

/** Provides {@link GsdService}. It has no state and needs no OSGi framework. */
@Component(configurationPolicy = ConfigurationPolicy.IGNORE)
public final class GsdComponent implements GsdService {
    @Override
    public Gsd read(Path file) {
        return GsdReader.read(file, Optional.empty());
    }

    @Override
    public Gsd read(Path file, String encoding) {
        return GsdReader.read(file, Optional.of(encoding));
    }

    @Override
    public Gsd read(String name, byte[] content, Optional<String> encoding) {
        return GsdReader.read(name, content, encoding);
    }

    @Override
    public Device build(Gsd gsd, List<ModuleChoice> modules, Map<String, String> parameters, StatusChoice status) {
        return DeviceBuilder.build(gsd, modules, parameters, status);
    }

    @Override
    public List<ParameterRule> parameterRules(Gsd gsd, List<ModuleChoice> modules) {
        return ParameterRules.of(gsd, modules);
    }

    @Override
    public String export(BusDescription bus, EmulationDescription slave, Duration latency) {
        return GsdWriter.write(bus, slave, Latency.given(latency));
    }

    @Override
    public String export(BusDescription bus, EmulationDescription slave) {
        return GsdWriter.write(bus, slave, Latency.of(bus.line()));
    }
}
