package io.profibus4j.kura.dp;

import io.profibus4j.kura.BusFields;
import io.profibus4j.support.kura.Protocol;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;
import org.osgi.service.metatype.annotations.Option;

/** The fields that only the DP driver's form has. */
interface DpFields {
    /** A form lists the fields of its interfaces in this order. */
    @ObjectClassDefinition(
            id = Protocol.DP_PID,
            name = "PROFIBUS DP",
            description = "A PROFIBUS DP master, slave or listener. It sends nothing until a port is set.")
    interface Form extends BusFields, DpFields {}

    @AttributeDefinition(
            name = "Role",
            defaultValue = "master",
            description =
                    "On a line that a PLC runs, choose listener: it reads all slaves, and never sends. A slave only answers, for those listed under emulate. Both ignore Master address and Mode.",
            options = {
                @Option(label = "master", value = "master"),
                @Option(label = "slave", value = "slave"),
                @Option(label = "listener", value = "listener")
            })
    String role();

    @AttributeDefinition(
            name = "Master address",
            defaultValue = "1",
            min = "0",
            max = "125",
            description = "The gateway's own address. No other station may have it.")
    int address();

    @AttributeDefinition(
            name = "Mode",
            defaultValue = "operate",
            description = "operate exchanges data, clear only reads inputs, stop leaves the slaves alone.",
            options = {
                @Option(label = "operate", value = "operate"),
                @Option(label = "clear", value = "clear"),
                @Option(label = "stop", value = "stop")
            })
    String mode();

    @AttributeDefinition(
            name = "GSD folder",
            required = false,
            description = "The folder on the gateway that holds the GSD files.")
    String gsd_folder();

    @AttributeDefinition(
            name = "Slaves",
            required = false,
            description = "The rest of a bus file, such as"
                    + " slaves: [{address: 8, name: valves, gsd: valves.gsd, modules: [8 DO, 8 DI]}]"
                    + " or, for slaves that the gateway is, the same under emulate. A listener names other masters' slaves under watch."
                    + " An fms section serves an FMS driver that attaches to this bus.|TextArea")
    String slaves();
}
