package io.profibus4j.lli.decode;

import static org.assertj.core.api.Assertions.assertThat;

import io.profibus4j.api.Octets;
import io.profibus4j.api.StationAddress;
import io.profibus4j.api.fdl.FdlService;
import io.profibus4j.api.fdl.Frame;
import io.profibus4j.api.fdl.PayloadDecoder;
import io.profibus4j.api.fdl.Sap;
import io.profibus4j.api.lli.LliSap;
import io.profibus4j.api.lli.UserPduDecoder;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The octets follow 6.5. */
class LliDecoderTest {
    private final LliDecoder decoder = new LliDecoder();

    private Optional<PayloadDecoder.Payload> decode(int from, int to, String hex) {
        return decoder.decode(new Frame(
                Frame.Format.SD2,
                end(20, to),
                end(2, from),
                OptionalInt.of(0x6C),
                Octets.parse(hex),
                "",
                Optional.of(FdlService.SRD),
                Optional.empty()));
    }

    private static Optional<Frame.Endpoint> end(int address, int sap) {
        return Optional.of(new Frame.Endpoint(StationAddress.of(address), Sap.of(sap), OptionalInt.empty()));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            80 09 01 01 02 03 04 00000064 E2 | ASS_REQ  | type: MSAC, maxScc: 1, maxRcc: 2, maxSac: 3, maxRac: 4, aciMs: 1000
            80 09 09 01 02 03 04 00000064 E2 | ASS_REQ  | unknown type 9
            01 E2                            | ASS_RES  | accepts
            02 E2                            | ASS_NRS  | refuses
            83 02 00 00                      | ABT_REQ  | it was released
            83 03 02 0B 07                   | ABT_REQ  | nothing came within the ACI (ABT_RC12); detail 07
            83 0B 02 00 05 000100 0000000000 | ABT_REQ  | do not fit; it has type: MSAC_SI
            04 92                            | DTC_REQ  | for FMS
            15 A2                            | DTC_RES  | for FMA7
            06 C2                            | DTA_REQ  | to be acknowledged
            07                               | DTA_ACK  | acknowledges
            08 C2                            | DTU_REQ  | without a connection
            09                               | IDLE_REQ | alive
            """)
    void eachPduIsExplained(String hex, String kind, String words) {
        PayloadDecoder.Payload payload = decode(20, 10, hex).orElseThrow();

        assertThat(payload.service()).isEqualTo("LLI_" + kind);
        assertThat(payload.fields()).containsEntry("lli", kind);
        assertThat(String.join("\n", payload.text())).contains(words).doesNotContain("partner aborted");
    }

    @ParameterizedTest
    @CsvSource({
        "-1, -1, 09",
        "62, 58, 02 01",
        "51, 51, 04 92",
        "20, 10, ''",
        "20, 10, 0A",
        "20, 10, 80 09",
        "20, 10, 09 00"
    })
    void dpAndOtherDataAreLeftAlone(int from, int to, String hex) {
        assertThat(decode(from, to, hex)).isEmpty();
    }

    @Test
    void theUsersPduGoesToTheDecoderOfItsSap() {
        decoder.users.add(new UserPduDecoder() {
            @Override
            public LliSap sap() {
                return LliSap.FMS;
            }

            @Override
            public PayloadDecoder.Payload decode(Octets pdu) {
                if (pdu.length() < 2) {
                    throw new IllegalArgumentException("too short");
                }
                return new PayloadDecoder.Payload("Own", List.of(), Map.of("got", pdu.toString()));
            }
        });

        assertThat(decode(20, 10, "04 92 01").orElseThrow().service()).isEqualTo("Own");
        assertThat(decode(20, 10, "04 92 01").orElseThrow().fields())
                .containsEntry("got", "9201")
                .containsEntry("lli", "DTC_REQ");
        assertThat(decode(20, 10, "04 92").orElseThrow().fields()).containsEntry("malformed", "too short");
        assertThat(decode(20, 10, "14 92 01").orElseThrow().service()).isEqualTo("LLI_DTC_REQ");
    }
}
