package io.profibus4j.api.lli;

import io.profibus4j.api.StationAddress;
import io.profibus4j.api.fdl.Sap;
import io.soabase.recordbuilder.core.RecordBuilder;
import java.time.Duration;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The static part of one entry of the CRL (figure 29). {@link Crl} checks what depends on the other entries.
 *
 * @param remoteAddress empty for All; the broadcast address at the sender of a broadcast or multicast
 * @param remoteSap empty for All
 * @param cci the cyclic control interval; zero on acyclic connections, and at a slave that does without
 * @param multiplier how often a cyclic connection stands in the poll list
 */
@RecordBuilder
public record Relationship(
        int cref,
        LliSap user,
        Sap localSap,
        Optional<StationAddress> remoteAddress,
        Optional<Sap> remoteSap,
        ConnectionAttribute attribute,
        LliContext context,
        PduSizes sizes,
        Duration cci,
        int multiplier) {
    /** The default management connection has this CREF, and this SAP at its responder. */
    public static final int MANAGEMENT = 1;

    public Relationship {
        RelationshipType type = context.type();
        require(cref >= 1 && cref <= 0xFFFF, "a CREF goes from 2 to 65535");
        require(
                (cref == MANAGEMENT) == (localSap.value() == MANAGEMENT) && (cref != MANAGEMENT || user == LliSap.FMA7),
                "CREF 1 and local SAP 1 belong together, and to the management connection of FMA7");
        require(
                user == LliSap.FMS || type == RelationshipType.MMAC || type == RelationshipType.MSAC,
                "FMA7 uses only MMAC and MSAC");
        require(
                IntStream.of(sizes.sendHigh(), sizes.sendLow(), sizes.receiveHigh(), sizes.receiveLow())
                        .allMatch(size -> size >= 0 && size <= PduSizes.LARGEST),
                "a PDU has at most 241 octets");
        checkCyclic(context, cci, multiplier);
        if (type.isConnectionless()) {
            require(
                    context.maxSac() + context.maxRac() == 0 && attribute == ConnectionAttribute.D,
                    type + " is no connection: it has no attribute, and maxSac and maxRac must be 0");
            checkConnectionless(type, localSap, remoteAddress, remoteSap);
        } else {
            checkConnection(type, attribute, localSap, remoteAddress, remoteSap);
        }
    }

    private static void checkCyclic(LliContext context, Duration cci, int multiplier) {
        RelationshipType type = context.type();
        require(
                multiplier == 1 || (type.isCyclic() && multiplier > 1 && multiplier <= 255),
                "only a cyclic connection has a multiplier, from 1 to 255");
        require(cci.isZero() || (type.isCyclic() && !cci.isNegative()), "only a cyclic connection has a CCI");
        require(
                !(type.isCyclic() || type.isConnectionless())
                        || (context.maxScc() + context.maxRcc() == 0
                                && context.aci().isZero()),
                type + " has no parallel confirmed services and no idle control: maxScc, maxRcc and the ACI must be 0");
    }

    /** Table 16, columns 1 to 3. */
    private static void checkConnection(
            RelationshipType type,
            ConnectionAttribute attribute,
            Sap local,
            Optional<StationAddress> address,
            Optional<Sap> sap) {
        boolean open = attribute == ConnectionAttribute.O;
        require(!local.equals(Sap.GLOBAL) && !sap.equals(Optional.of(Sap.GLOBAL)), "SAP 63 is for broadcasts");
        require(!address.equals(Optional.of(StationAddress.BROADCAST)), "address 127 is for BRCT and MULT");
        require(
                address.isEmpty() == open && sap.isEmpty() == open,
                "remote address and remote SAP are both all with attribute O, and both given otherwise");
        require(attribute != ConnectionAttribute.I || type == RelationshipType.MMAC, "only MMAC can have attribute I");
    }

    /** Table 16, columns 4 to 7. */
    private static void checkConnectionless(
            RelationshipType type, Sap local, Optional<StationAddress> address, Optional<Sap> sap) {
        boolean sender = address.equals(Optional.of(StationAddress.BROADCAST));
        boolean toGlobal = sap.equals(Optional.of(Sap.GLOBAL));
        boolean broadcast = type == RelationshipType.BRCT;
        require(!sender || sap.isPresent(), "a sender needs the SAP of its receivers");
        require(!sap.equals(Optional.of(Sap.of(MANAGEMENT))), "SAP 1 is for the management connection");
        require(
                toGlobal == (sender && broadcast) && local.equals(Sap.GLOBAL) == (!sender && broadcast),
                "SAP 63 is the remote SAP of a BRCT sender and the local SAP of its receivers, and nothing else");
    }

    private static void require(boolean condition, String rule) {
        if (!condition) {
            throw new IllegalArgumentException(rule);
        }
    }

    public RelationshipType type() {
        return context.type();
    }

    /** Whether this is the sending end of a broadcast or multicast. */
    public boolean sendsToAll() {
        return remoteAddress.equals(Optional.of(StationAddress.BROADCAST));
    }
}
