package io.profibus4j.setup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.profibus4j.api.Octets;
import io.profibus4j.api.fdl.Sap;
import io.profibus4j.api.fms.FmsDescription;
import io.profibus4j.api.fms.FmsObject;
import io.profibus4j.api.fms.FmsType;
import io.profibus4j.api.fms.Identity;
import io.profibus4j.api.fms.Protection;
import io.profibus4j.api.lli.ConnectionAttribute;
import io.profibus4j.api.lli.LliContext;
import io.profibus4j.api.lli.PduSizes;
import io.profibus4j.api.lli.Relationship;
import io.profibus4j.api.lli.RelationshipType;
import io.profibus4j.api.setup.SetupException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FmsSectionTest {
    private static final String LINE = "port: sim:a\nbaud: 19200\n";
    private static final String SERVING = "{cref: 2, type: MSAC, localSap: 10}";
    private static final String ASKING = "{cref: 2, type: MSAC, localSap: 10, remoteAddress: 20, remoteSap: 10}";

    private static FmsDescription read(String file) {
        return new BusFileReader(null, List.of())
                .parse(file, "bus", Path.of("."), Map.of())
                .fms()
                .orElseThrow();
    }
    /** The entry is on line 6. */
    private static String connection(String entry) {
        return LINE + "address: 2\nfms:\n  connections:\n    - " + entry + "\n";
    }
    /** The entry is on line 9. */
    private static String object(String entry) {
        return connection(SERVING) + "  objects:\n    - {index: 20, name: first, type: Boolean}\n    - " + entry + "\n";
    }

    private static void assertRefused(String file, int line, String... parts) {
        assertThatThrownBy(() -> read(file))
                .isInstanceOf(SetupException.class)
                .hasMessageMatching("(?s).*(line |:)" + line + "\\b.*")
                .hasMessageContainingAll(parts);
    }

    @Test
    void aServersFileIsRead() {
        FmsDescription fms = read("""
    port: /dev/ttyUSB0
    baud: 19200
    address: 20
    passive: true
    fms:
      identity: {vendor: Acme, model: Oven, revision: "1.0"}
      connections:
        - {cref: 2, type: MSAC, localSap: 10, remoteAddress: all, remoteSap: all, maxRcc: 1}
      objects:
        - {index: 32, name: door, type: Boolean, value: true}
        - {index: 33, name: setpoint, type: Integer16, value: 4660, access: rw}
    """);
        Relationship entry = fms.crl().entries().get(0);
        assertThat(fms.identity()).isEqualTo(new Identity("Acme", "Oven", "1.0"));
        assertThat(entry.attribute()).isEqualTo(ConnectionAttribute.O);
        assertThat(entry.remoteAddress()).isEmpty();
        assertThat(entry.context()).isEqualTo(new LliContext(RelationshipType.MSAC, 0, 1, 0, 4, Duration.ZERO));
        assertThat(entry.sizes()).isEqualTo(new PduSizes(0, PduSizes.LARGEST, PduSizes.LARGEST, PduSizes.LARGEST));
        assertThat(fms.objects())
                .containsExactly(
                        new FmsObject.Variable(
                                32, "door", Protection.forAll(Protection.Right.READ), FmsType.parse("Boolean")),
                        new FmsObject.Variable(
                                33,
                                "setpoint",
                                Protection.forAll(Protection.Right.READ, Protection.Right.WRITE),
                                FmsType.parse("Integer16")));
        assertThat(fms.contents()).isEqualTo(Map.of(32, Octets.of(0xFF), 33, Octets.of(0x12, 0x34)));
    }

    @Test
    void aClientGetsUsableDefaults() {
        FmsDescription fms = read(connection(ASKING));
        assertThat(fms.options())
                .isEqualTo(Map.of(2, new FmsDescription.Options("", 0, 0, 0, Duration.ofSeconds(5), true, false)));
        assertThat(fms.crl().entries().get(0).context())
                .isEqualTo(new LliContext(RelationshipType.MSAC, 1, 0, 0, 0, Duration.ZERO));
        assertThat(fms.crl().pollSap()).contains(Sap.of(10));
        assertThat(fms.loadable()).isFalse();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
    type: "Unsigned8[3]", value: [1, 2, 0x10] | 01 02 10
    type: [Boolean, Integer16], value: [true, -2] | FF FF FE
    type: VisibleString(3), value: 1.0 | 31 2E 30
    type: VisibleString(2) | 20 20
    type: OctetString(2), value: 0010 | 00 10
    type: Integer16, value: 010 | 00 0A
    type: domain, size: 4, value: "01 02" | 01 02
    """)
    void aValueIsTakenAsItIsWritten(String keys, String hex) {
        assertThat(read(object("{index: 32, " + keys + "}")).contents()).containsEntry(32, Octets.parse(hex));
    }

    @Test
    void rightsGoToThePasswordAndGroupsIfThereAreAny() {
        Set<Protection.Right> read = Set.of(Protection.Right.READ);
        assertThat(read(object("{index: 32, type: Boolean, password: 7, groups: [1, 8]}"))
                        .objects()
                        .get(1)
                        .protection())
                .isEqualTo(new Protection(7, 0x81, read, read, Set.of()));
        assertThat(read(object("{index: 32, type: Boolean, password: 7, access: {all: r, password: w}}"))
                        .objects()
                        .get(1)
                        .protection())
                .isEqualTo(new Protection(7, 0, Set.of(Protection.Right.WRITE), Set.of(), read));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
    {type: MSAC, localSap: 10} | cref
    {cref: 0, type: MSAC, localSap: 10} | cref
    {cref: 2, localSap: 10} | type
    {cref: 2, type: MSXX, localSap: 10} | type
    {cref: 2, type: MSAC} | localSap
    {cref: 2, type: MSAC, localSap: 64} | localSap
    {cref: 2, type: MSAC, localSap: 10, remoteAddress: 128} | remoteAddress
    {cref: 2, type: MSAC, localSap: 10, remoteSap: any} | remoteSap
    {cref: 2, type: MSAC, localSap: 10, maxRc: 1} | maxRcc
    {cref: 2, type: MSAC, localSap: 10, maxRcc: 128} | maxRcc
    {cref: 2, type: MSAC, localSap: 10, maxPdu: 30} | maxPdu
    {cref: 2, type: MSAC, localSap: 10, maxPdu: {sendLow: 300}} | sendLow
    {cref: 2, type: MSAC, localSap: 10, password: 256} | password
    {cref: 2, type: MSAC, localSap: 10, groups: [9]} | groups
    {cref: 2, type: MSAC, localSap: 10, timeoutMs: 0} | timeoutMs
    {cref: 2, type: MSAC, localSap: 10, autoConnect: true} | autoConnect
    {cref: 2, type: MSAC, localSap: 10, attribute: x} | attribute
    {cref: 2, type: MSAC, localSap: 10, name: "7"} | name
    {cref: 2, type: MMAC, localSap: 10, role: master} | role
    """)
    void aFaultyConnectionIsNamedByLineAndKey(String entry, String key) {
        assertRefused(connection(entry), 6, key);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
    {type: Boolean} | index | 32
    {index: 14, type: Boolean} | index | from 15 to 65535
    {index: 20, type: Boolean} | index | line 8
    {index: 32, name: first, type: Boolean} | name | no other object
    {index: 32, name: "33", type: Boolean} | name | no number
    {index: 32, name: Tür, type: Boolean} | name | ASCII
    {index: 32} | type | Integer16
    {index: 32, type: Int} | type | is no FMS type
    {index: 32, type: VisibleString} | type | needs a length
    {index: 32, type: Integer8, value: 128} | value | -128 to 127
    {index: 32, type: "Integer8[2]", value: [1]} | value | needs 2 values
    {index: 32, type: Boolean, access: x} | access | r, w and m
    {index: 32, type: Boolean, access: {password: w}} | access | password
    {index: 32, type: Boolean, size: 4} | size | size
    {index: 32, type: domain} | size | 1024
    {index: 32, type: domain, size: 1, value: "01 02"} | value | do not fit
    {index: 32, type: list} | members | needs
    {index: 32, type: list, members: [frist]} | members | first
    {index: 32, type: program, domains: [20]} | domains | is no domain
    {index: 32, type: event, data: 32} | data | is no variable
    """)
    void aFaultyObjectIsNamedByLineAndKey(String entry, String key, String cause) {
        assertRefused(object(entry), 9, key, cause);
    }

    @Test
    void faultsOfTheWholeSectionAreNamed() {
        assertRefused(connection(SERVING) + "    - {cref: 2, type: MSAC, localSap: 11}\n", 7, "CREF 2");
        assertRefused(
                connection(ASKING) + "    - {cref: 3, type: MSAC, localSap: 11, remoteAddress: 21, remoteSap: 10}\n",
                7,
                "localSap",
                "poll SAP");
        assertRefused(connection(SERVING) + "  identity: {vendor: Müller}\n", 7, "vendor", "ASCII");
        assertRefused(LINE + "address: 2\nfms: {loadable: true}\n", 4, "connections");
        assertThatThrownBy(() -> read(connection(SERVING).replace("address: 2\n", "")))
                .isInstanceOf(SetupException.class)
                .hasMessageContaining("address");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
    slaves: [{address: 8, ident: 1, cfg: "11"}] | 62
    slaves: [{address: 8, ident: 1, cfg: "11"}] | 54
    emulate: [{address: 2, ident: 1, cfg: "11"}] | 61
    emulate: [{address: 2, ident: 1, cfg: "11"}] | 55
    """)
    void theSapsOfDpAreReserved(String dp, int sap) {
        String rest = (dp.startsWith("emulate") ? "passive: true\n" : "") + dp + "\n";
        assertRefused(
                connection("{cref: 2, type: MSAC, localSap: " + sap + "}") + rest, 6, "localSap", "reserved for DP");
        assertRefused(connection(SERVING) + "  pollSap: " + sap + "\n" + rest, 7, "pollSap", "reserved for DP");
        assertThat(read(connection(SERVING) + rest).options()).containsOnlyKeys(2);
    }

    @Test
    void aStationWithoutDpMayUseThem() {
        assertThat(read(connection("{cref: 2, type: MSAC, localSap: 61}") + "passive: true\n")
                        .options())
                .containsOnlyKeys(2);
    }
}
