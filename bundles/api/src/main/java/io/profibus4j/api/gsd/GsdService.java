package io.profibus4j.api.gsd;

import io.profibus4j.api.dp.Device;
import io.profibus4j.api.dp.EmulationDescription;
import io.profibus4j.api.dp.ParameterRule;
import io.profibus4j.api.setup.BusDescription;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;

/** The service that reads and writes GSD files, and builds devices from them. What it returns stays valid when it goes. */
@ProviderType
public interface GsdService {
    /**
     * Reads a file of any revision and language, in Unicode or windows-1252.
     *
     * @throws GsdException if the file cannot be used, with line and cause
     */
    Gsd read(Path file);

    /**
     * Reads a file in another code page. A file in UTF-16, UTF-32 or with a byte order mark is still read as Unicode.
     *
     * @param encoding as a user names it, such as {@code windows-1251}, {@code 1251}, {@code GBK} or {@code Shift_JIS}
     * @throws GsdException if the encoding is unknown, or the file cannot be used
     * @since 1.1
     */
    default Gsd read(Path file, String encoding) {
        throw new GsdException(file + ": this GSD service cannot read a file in a named encoding");
    }

    /**
     * Reads a file that is in memory.
     *
     * @param name for messages
     */
    Gsd read(String name, byte[] content, Optional<String> encoding);

    /**
     * Works out the configuration and the user parameter data.
     *
     * <p>Modules and parameters are named by their name, in any case, by {@code NAME#2} for the second of that name,
     * or by their reference number. A value is one of the parameter's texts or else a number, decimal or with 0x.
     *
     * @param modules in the order of their slots; preset modules and mandatory slots are added
     * @param parameters each is set in the station and in every module that has it; {@code 2:NAME} sets it in slot 2
     *     alone, and {@code 0:NAME} in the station
     * @throws GsdException if the file does not allow the choice
     */
    Device build(Gsd gsd, List<ModuleChoice> modules, Map<String, String> parameters, StatusChoice status);

    /** Builds the octets that the file alone prescribes, whatever the master. */
    default Device build(Gsd gsd, List<ModuleChoice> modules, Map<String, String> parameters) {
        return build(gsd, modules, parameters, StatusChoice.NONE);
    }

    /**
     * What a device with these modules accepts in its user parameters. Whatever {@link #build} makes for them keeps
     * the rules.
     *
     * @throws GsdException if the file does not allow the modules
     */
    List<ParameterRule> parameterRules(Gsd gsd, List<ModuleChoice> modules);

    /**
     * Writes the file with which another maker's master can be given an emulated slave: ASCII, with CR LF.
     *
     * @param bus the bus that the slave is on, for its rates
     * @param latency how much later than a PROFIBUS chip this host reacts; rates at which no master can wait so long
     *     are left out
     * @throws GsdException if that leaves no rate
     */
    String export(BusDescription bus, EmulationDescription slave, Duration latency);

    /** Exports with the reaction that was measured for an emulated slave, plus the delay of the bus's port. */
    String export(BusDescription bus, EmulationDescription slave);
}
