package io.profibus4j.kura;

import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.Option;

/** The fields of both forms. Kura starts a new driver with the defaults at once, so they name no port. */
public interface BusFields {
    @AttributeDefinition(name = "Port", required = false, description = "Without one, the bus is off.")
    String port();

    @AttributeDefinition(
            name = "Other port",
            required = false,
            description = "One that is not in the list, such as tcp://HOST:PORT or sim:NAME. It moves into the list.")
    String port_other();

    @AttributeDefinition(
            name = "Rate",
            defaultValue = "19.2k",
            description = "All stations of a line use one rate. A slave or a listener can find it by itself.",
            options = {
                @Option(label = "auto (not for a master)", value = "auto"),
                @Option(label = "9600 bit/s", value = "9.6k"),
                @Option(label = "19200 bit/s", value = "19.2k"),
                @Option(label = "45450 bit/s", value = "45.45k"),
                @Option(label = "93750 bit/s", value = "93.75k"),
                @Option(label = "187500 bit/s", value = "187.5k"),
                @Option(label = "500000 bit/s", value = "500k"),
                @Option(label = "1500000 bit/s", value = "1.5M"),
                @Option(label = "3000000 bit/s", value = "3M"),
                @Option(label = "6000000 bit/s", value = "6M"),
                @Option(label = "12000000 bit/s", value = "12M")
            })
    String baud();

    @AttributeDefinition(
            name = "RS-485",
            required = false,
            description = "true has the kernel switch the transceiver, as does {rts: low, delayAfterSendMs: 1}."
                    + " Empty: the port is left as it is, which suits USB adapters.")
    String rs485();

    @AttributeDefinition(
            name = "Timing",
            required = false,
            description = "In bit times, such as {slotTime: 400, retries: 2}. Empty: worked out from rate and slaves.")
    String timing();

    @AttributeDefinition(
            name = "Bus name",
            required = false,
            description = "What logs and other bundles call the bus. Empty: the driver's name.")
    String bus_name();

    @AttributeDefinition(
            name = "Attach",
            defaultValue = "false",
            description = "Use the bus of that name which is configured elsewhere, and ignore the other fields.")
    boolean attach();
}
