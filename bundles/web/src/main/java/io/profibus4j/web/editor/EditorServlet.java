package io.profibus4j.web.editor;

import io.profibus4j.api.ProfibusException;
import io.profibus4j.api.dp.Upgrades;
import io.profibus4j.api.signal.Signals;
import io.profibus4j.support.events.DaemonThreads;
import io.profibus4j.support.osgi.BusServices;
import io.profibus4j.support.text.Printable;
import io.profibus4j.web.http.Answer;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import javax.servlet.http.HttpServlet;
import javax.servlet.http.HttpServletRequest;
import javax.servlet.http.HttpServletResponse;
import org.osgi.framework.BundleContext;

/** Serves the editor's page below {@code editor/}, and checks each of its requests with the host's gate. */
public final class EditorServlet extends HttpServlet implements AutoCloseable {
    private final BundleContext context;
    private final BusStore store;
    private final Gate gate;
    private final Drafts drafts;
    private final LiveData live;
    private final ScheduledExecutorService clock =
            Executors.newSingleThreadScheduledExecutor(work -> DaemonThreads.daemon("editor", work));
    private final OutputTests tests;
    private final Map<String, Route> routes = new HashMap<>();

    private enum Kind {
        /** GET. */
        LOOK,
        /** GET, which the page repeats by itself. */
        POLL,
        /** POST, which changes nothing. */
        COMPUTE,
        /** POST, which goes to the audit log. */
        CHANGE
    }

    private interface Work {
        /** Returns an {@link Answer}, or what is to become JSON. */
        Object answer(Call call) throws IOException;
    }

    private record Route(Kind kind, Right right, Work work) {}

    record Host(List<String> buses, boolean gateway, List<Right> rights, String token, int testSeconds) {}

    @SuppressWarnings("FutureReturnValueIgnored") // It ends with the clock.
    public EditorServlet(BundleContext context, BusStore store, Gate gate) {
        this.context = context;
        this.store = store;
        this.gate = gate;
        this.drafts = new Drafts(context, store);
        this.live = new LiveData(context);
        this.tests = new OutputTests(this::signalsOf, clock);
        clock.scheduleWithFixedDelay(live::restIfIdle, 1, 1, TimeUnit.MINUTES);
        addReading();
        addConfiguring();
        add("test", Kind.CHANGE, Right.OUTPUTS, call -> {
            OutputTests.Request test = call.json(OutputTests.Request.class);
            call.details = test.bus() + ": " + test.signal() + " = " + test.value();
            tests.begin(test);
            return Map.of();
        });
        add("end-test", Kind.CHANGE, Right.OUTPUTS, call -> {
            call.details = call.parameter("bus");
            tests.endAll(call.details);
            return Map.of();
        });
    }

    private Optional<Signals> signalsOf(String bus) {
        try (BusServices services = new BusServices(context, bus)) {
            return services.find(Signals.class);
        }
    }

    private void add(String name, Kind kind, Right right, Work work) {
        routes.put("editor/" + name, new Route(kind, right, work));
    }

    private void addReading() {
        add(
                "host",
                Kind.LOOK,
                Right.READ,
                call -> new Host(
                        store.names(),
                        store.isGateway(),
                        Stream.of(Right.values())
                                .filter(right -> gate.allows(call.request, right))
                                .toList(),
                        gate.token(),
                        OutputTests.SECONDS));
        add("draft", Kind.LOOK, Right.READ, call -> drafts.load(call.parameter("name"), call.services));
        add("ports", Kind.LOOK, Right.READ, call -> new Lines(call.services).ports());
        add("status", Kind.POLL, Right.READ, call -> live.status(call.services));
        add("values", Kind.POLL, Right.READ, call -> LiveData.values(call.services, call.parameters("signal")));
        add(
                "recording",
                Kind.LOOK,
                Right.READ,
                call -> new Answer(
                        HttpServletResponse.SC_OK,
                        "application/x-pcapng",
                        LiveData.recording(call.services, call.parameter("file"))));
        add(
                "export",
                Kind.COMPUTE,
                Right.READ,
                call -> Map.of(
                        "csv",
                        SignalTable.write(call.json(SignalTable.Rows.class).rows())));
    }

    private void addConfiguring() {
        add("port", Kind.COMPUTE, Right.CONFIGURE, call -> new Lines(call.services).check(call.parameter("port")));
        add("listen", Kind.CHANGE, Right.CONFIGURE, call -> search(call, false));
        add("scan", Kind.CHANGE, Right.CONFIGURE, call -> search(call, true));
        add("upload", Kind.COMPUTE, Right.CONFIGURE, call -> new GsdUpload(GsdUpload.gsds(call.services))
                .take(call.parameter("file"), call.body()));
        add("import", Kind.COMPUTE, Right.CONFIGURE, call -> SignalTable.read(call.body()));
        add("check", Kind.COMPUTE, Right.CONFIGURE, call -> drafts.check(call.json(Drafts.Draft.class), call.services));
        add("device", Kind.COMPUTE, Right.CONFIGURE, call -> {
            DeviceForm.Request device = call.json(DeviceForm.Request.class);
            return DeviceForm.of(device, store.load(device.name()).folder(), GsdUpload.gsds(call.services));
        });
        add("upgrade", Kind.CHANGE, Right.CONFIGURE, call -> {
            Upgrades upgrades = call.services.require(Upgrades.class, "DP layer: start the bundle dp");
            call.details = call.parameter("cancel").isEmpty() ? "announced" : "cancelled";
            upgrades.cancel();
            return call.parameter("cancel").isEmpty() ? upgrades.announce(Upgrades.PACKAGE_PAUSE) : List.of();
        });
        add("record", Kind.CHANGE, Right.CONFIGURE, call -> {
            call.details = call.parameter("bus");
            LiveData.recorder(call.services).record("on request");
            return Map.of();
        });
        add("apply", Kind.CHANGE, Right.CONFIGURE, call -> {
            Drafts.Draft draft = call.json(Drafts.Draft.class);
            call.details = draft.name();
            // A signal that is renamed or moved could not be set back.
            tests.close();
            call.details += ": " + drafts.apply(draft, call.services);
            return Map.of();
        });
    }

    private static Lines.Found search(Call call, boolean asking) throws IOException {
        Lines.Search search = call.json(Lines.Search.class);
        call.details = search.port();
        return new Lines(call.services).search(search, asking);
    }

    @Override
    public void service(HttpServletRequest request, HttpServletResponse response) throws IOException {
        String name = Objects.requireNonNullElse(request.getPathInfo(), "/").substring(1);
        Route route = routes.get(name);
        Answer answer;
        try {
            gate.requireLogin(request, route != null && route.kind() == Kind.POLL);
            answer = route != null
                    ? answer(name.substring(name.indexOf('/') + 1), route, request)
                    : Answer.file(name)
                            .filter(any -> request.getMethod().equals("GET"))
                            .orElseThrow(() -> new Refusal(HttpServletResponse.SC_NOT_FOUND, "there is no such page"));
        } catch (Refusal | ProfibusException | IllegalArgumentException e) {
            answer = Answer.json(
                    e instanceof Refusal refusal ? refusal.status : HttpServletResponse.SC_BAD_REQUEST,
                    Map.of("error", String.valueOf(e.getMessage())));
        }
        answer.send(request, response, store.isGateway());
    }

    private Answer answer(String action, Route route, HttpServletRequest request) throws IOException {
        Call call = new Call(request, context);
        boolean audited = true;
        String failure = "it has failed";
        try {
            admit(route, request);
            audited = route.kind() == Kind.CHANGE;
            Object result = route.work().answer(call);
            failure = "";
            return result instanceof Answer whole ? whole : Answer.json(HttpServletResponse.SC_OK, result);
        } catch (RuntimeException e) {
            failure = String.valueOf(e.getMessage());
            throw e;
        } finally {
            call.services.close();
            if (audited) {
                gate.audit(request, Printable.of((action + " " + call.details).strip()), Printable.of(failure));
            }
        }
    }

    private void admit(Route route, HttpServletRequest request) {
        String method = route.kind() == Kind.LOOK || route.kind() == Kind.POLL ? "GET" : "POST";
        if (!request.getMethod().equals(method)) {
            throw new Refusal(HttpServletResponse.SC_METHOD_NOT_ALLOWED, "use " + method);
        }
        if (method.equals("POST")) {
            String token = request.getHeader(Gate.TOKEN_HEADER);
            if (token == null || token.isEmpty()) {
                throw new Refusal(HttpServletResponse.SC_FORBIDDEN, "the XSRF token is missing: reload the page");
            }
            gate.requireToken(request, token);
        }
        if (!gate.allows(request, route.right())) {
            throw new Refusal(
                    HttpServletResponse.SC_FORBIDDEN,
                    "this needs the permission " + route.right().permission());
        }
    }

    @Override
    public void close() {
        tests.close();
        clock.shutdownNow();
        live.close();
    }
}
