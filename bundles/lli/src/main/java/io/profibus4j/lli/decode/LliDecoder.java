package io.profibus4j.lli.decode;

import io.profibus4j.api.fdl.FdlService;
import io.profibus4j.api.fdl.Frame;
import io.profibus4j.api.fdl.LinkStatus;
import io.profibus4j.api.fdl.PayloadDecoder;
import io.profibus4j.api.fdl.Sap;
import io.profibus4j.api.lli.Abort;
import io.profibus4j.api.lli.LliContext;
import io.profibus4j.api.lli.UserPduDecoder;
import io.profibus4j.lli.pdu.LliPdu;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferencePolicy;

/** Explains LLI PDUs. Nothing in a telegram says that it is one, so every other decoder is asked first. */
@Component(property = "service.ranking:Integer=-100")
public final class LliDecoder implements PayloadDecoder {
    private static final int FIRST_DP_SAP = 50;
    private static final Set<FdlService> DATA_SERVICES = Set.of(FdlService.SDA, FdlService.SDN, FdlService.SRD);
    private static final Set<LinkStatus> DATA_REPLIES =
            Set.of(LinkStatus.DL, LinkStatus.DH, LinkStatus.RDL, LinkStatus.RDH);

    @Reference(policy = ReferencePolicy.DYNAMIC)
    final List<UserPduDecoder> users = new CopyOnWriteArrayList<>();

    @Override
    public Optional<Payload> decode(Frame frame) {
        boolean carriesData = frame.service().filter(DATA_SERVICES::contains).isPresent()
                || frame.status().filter(DATA_REPLIES::contains).isPresent();
        if (!carriesData || frame.data().isEmpty() || isDp(frame)) {
            return Optional.empty();
        }
        return LliPdu.parse(frame.data()).map(this::explain);
    }

    /** DP's decoders pass over a telegram that breaks their rules, which does not make it ours. */
    private static boolean isDp(Frame frame) {
        List<Sap> saps = List.of(
                frame.source().orElseThrow().sap(),
                frame.destination().orElseThrow().sap());
        return saps.stream().allMatch(Sap::isDefault)
                || saps.stream().allMatch(sap -> sap.value() >= FIRST_DP_SAP && !sap.equals(Sap.GLOBAL));
    }

    private Payload explain(LliPdu pdu) {
        String service = "LLI_" + pdu.kind();
        List<String> text = new ArrayList<>(List.of(pdu.kind() + " for " + pdu.sap() + ": " + meaning(pdu.kind())));
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("lli", pdu.kind().name());
        fields.put("lliSap", pdu.sap().name());
        if (pdu.kind() == LliPdu.Kind.ASS_REQ) {
            Optional<LliContext> context = LliContext.decode(pdu.info());
            text.add(context.map(LliContext::toString)
                    .orElse("a context of the unknown type " + pdu.info().get(0)));
            context.ifPresent(known -> fields.put("context", fieldsOf(known)));
        } else if (pdu.kind() == LliPdu.Kind.ABT_REQ) {
            explainAbort(pdu.toAbort(), text, fields);
        }
        Optional<UserPduDecoder> user =
                users.stream().filter(any -> any.sap() == pdu.sap()).findFirst();
        if (!pdu.data().isEmpty() && user.isPresent()) {
            try {
                Payload content = user.get().decode(pdu.data());
                service = content.service();
                text.addAll(content.text());
                content.fields().forEach(fields::putIfAbsent);
            } catch (IllegalArgumentException e) {
                text.add("malformed: " + e.getMessage());
                fields.put("malformed", String.valueOf(e.getMessage()));
            }
        }
        return new Payload(service, List.copyOf(text), Collections.unmodifiableMap(fields));
    }

    private static String meaning(LliPdu.Kind kind) {
        return switch (kind) {
            case ASS_REQ -> "asks for a connection";
            case ASS_RES -> "accepts the connection";
            case ASS_NRS -> "refuses the connection";
            case ABT_REQ -> "aborts the connection";
            case DTC_REQ -> "a confirmed request";
            case DTC_RES -> "a response";
            case DTA_REQ -> "unconfirmed data, to be acknowledged";
            case DTA_ACK -> "acknowledges unconfirmed data";
            case DTU_REQ -> "unconfirmed data without a connection";
            case IDLE_REQ -> "keeps the connection alive";
        };
    }

    private static void explainAbort(Abort abort, List<String> text, Map<String, Object> fields) {
        // In the sender's own words: a listener has no partner.
        String reason = new Abort(true, abort.origin(), abort.reason(), abort.detail()).explain();
        text.add(reason
                + (abort.detail().isEmpty() ? "" : "; detail " + abort.detail().spaced()));
        fields.put("origin", abort.origin().name());
        fields.put("reasonCode", abort.reason());
        fields.put("reason", reason);
        fields.put("detail", abort.detail().toString());
        abort.partnerContext().ifPresent(context -> fields.put("context", fieldsOf(context)));
    }

    private static Map<String, Object> fieldsOf(LliContext context) {
        Map<String, Object> fields = new TreeMap<>();
        fields.put("type", context.type().name());
        fields.put("maxScc", context.maxScc());
        fields.put("maxRcc", context.maxRcc());
        fields.put("maxSac", context.maxSac());
        fields.put("maxRac", context.maxRac());
        fields.put("aciMs", context.aci().toMillis());
        return fields;
    }
}
