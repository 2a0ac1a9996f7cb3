package io.profibus4j.kura.fms;

import io.profibus4j.kura.BusFields;
import io.profibus4j.support.kura.Protocol;
import org.osgi.service.metatype.annotations.AttributeDefinition;
import org.osgi.service.metatype.annotations.ObjectClassDefinition;
import org.osgi.service.metatype.annotations.Option;

/** The fields that only the FMS driver's form has. */
interface FmsFields {
    @ObjectClassDefinition(
            id = Protocol.FMS_PID,
            name = "PROFIBUS FMS",
            description = "A PROFIBUS FMS client and server. It sends nothing until a port is set.")
    interface Form extends BusFields, FmsFields {}

    @AttributeDefinition(
            name = "Role",
            defaultValue = "master",
            description = "A master joins the token ring. A slave only answers.",
            options = {@Option(label = "master", value = "master"), @Option(label = "slave", value = "slave")})
    String role();

    @AttributeDefinition(
            name = "Address",
            defaultValue = "1",
            min = "0",
            max = "125",
            description = "The gateway's own address. No other station may have it.")
    int address();

    @AttributeDefinition(
            name = "Station",
            required = false,
            description = "The rest of a bus file, such as"
                    + " fms: {connections: [{cref: 2, name: oven, type: MSAC, localSap: 20,"
                    + " remoteAddress: 20, remoteSap: 10}]}|TextArea")
    String station();
}
