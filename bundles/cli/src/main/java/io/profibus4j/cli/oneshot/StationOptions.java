package io.profibus4j.cli.oneshot;

import io.profibus4j.api.BaudRate;
import io.profibus4j.api.StationAddress;
import io.profibus4j.api.scan.Scan;
import io.profibus4j.api.scan.ScanService;
import io.profibus4j.api.setup.BusDescription;
import io.profibus4j.cli.command.Invocation;
import io.profibus4j.cli.text.Json;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where and as whom a command joins the bus. */
public class StationOptions {
    public static final String EXAMPLE = " --port /dev/ttyUSB0 --baud 19200";

    @Option(
            names = "--port",
            required = true,
            paramLabel = "P",
            description = "A device such as /dev/ttyUSB0, or tcp://HOST:PORT.")
    private String port = "";

    @Option(names = "--baud", required = true, paramLabel = "B", description = "The bus's rate, such as 19200 or 1.5M.")
    private String baud = "";

    @Option(
            names = "--address",
            paramLabel = "A",
            converter = Ranges.Address.class,
            description = "Our own address, which no other station may have. Default: 0.")
    private @Nullable Integer address;

    @Option(
            names = "--timing",
            paramLabel = "KEY=VALUE",
            split = ",",
            description = "As 'timing' in a bus file, such as slotTime=400,hsa=10.")
    private Map<String, String> timing = new LinkedHashMap<>();

    @Option(names = "--rs485", description = "Have the kernel switch the transceiver with RTS.")
    private boolean rs485;

    public int address() {
        return address == null ? 0 : address;
    }

    /** The rate for a scan; empty if that is to find it. */
    public final Optional<BaudRate> rate() {
        if (!baud.strip().equalsIgnoreCase("auto")) {
            return Optional.of(BaudRate.parse(baud));
        }
        if (port.startsWith("tcp:")) {
            throw new IllegalArgumentException(
                    "a device server's rate cannot be changed from here: give --baud the rate that it is set to");
        }
        return Optional.empty();
    }

    /** A scan of the port, with all these options but the {@link #rate}. */
    public final Scan scan(ScanService service) {
        Scan scan = service.of(port).timing(timing).rs485(rs485);
        return address == null ? scan : scan.address(StationAddress.of(address));
    }

    /** Returns the address, unless it is our own. */
    public final int other(int station) {
        if (station == address()) {
            throw new IllegalArgumentException(
                    station + " is this command's own address: give it a free one with --address");
        }
        return station;
    }

    /** An active station that is no class 1 master, and so sends nothing but what it is asked to.
     *
     * @param more further keys of a bus file
     */
    public final BusDescription describe(Invocation invocation, Map<String, String> more) {
        Map<String, String> settings = new HashMap<>(more);
        // JSON is YAML, and keeps whatever was typed a single value.
        settings.putAll(Map.of("address", "" + address(), "rs485", "" + rs485, "timing", Json.line(timing)));
        return invocation.describe("dp", port, baud, settings).toBuilder()
                .master(Optional.empty())
                .build();
    }
}
