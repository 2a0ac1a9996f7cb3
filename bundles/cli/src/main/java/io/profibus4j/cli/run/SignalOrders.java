package io.profibus4j.cli.run;

import io.profibus4j.api.dp.DpMaster;
import io.profibus4j.api.dp.EmulatedSlave;
import io.profibus4j.api.dp.OperatingMode;
import io.profibus4j.api.dp.Slave;
import io.profibus4j.api.dp.SlaveStatus;
import io.profibus4j.api.fdl.DataLink;
import io.profibus4j.api.signal.Parameters;
import io.profibus4j.api.signal.SignalValue;
import io.profibus4j.api.signal.Signals;
import io.profibus4j.api.tap.WatchedSlave;
import io.profibus4j.cli.bus.BusSession;
import io.profibus4j.cli.bus.Event;
import io.profibus4j.cli.bus.ProfileReports;
import io.profibus4j.cli.bus.Reporter;
import io.profibus4j.cli.bus.SignalEvents;
import io.profibus4j.cli.command.Invocation;
import io.profibus4j.cli.text.Fields;
import io.profibus4j.cli.text.Report;
import io.profibus4j.cli.text.Tone;
import io.profibus4j.support.text.Decimals;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletionStage;

/** The orders that are about values, and not octets. */
record SignalOrders(Invocation invocation, Stations stations, Reporter reporter) {
    private static String name(Signals signals, Words words) {
        return words.named(signals::find)
                .orElseGet(() -> signals.read(words.next("signal's name")).signal())
                .name();
    }

    void set(Words words) {
        Signals signals = stations.signals();
        String name = name(signals, words);
        String text = words.rest("value");
        signals.check(name, text);
        boolean polled = signals.read(name).signal().direction() == Slave.Direction.OUTPUT;
        Event before = SignalEvents.of(polled ? stations.started(signals, name) : signals.read(name));
        signals.write(Map.of(name, text));
        reporter.reportWithoutWaiting(Event.of("set", Tone.PLAIN, name + " is set to " + text)
                .with("name", name)
                .with("text", text));
        // A change is reported anyway.
        if (SignalEvents.of(signals.read(name)).equals(before)
                && before.fields().containsKey("value")) {
            reporter.reportWithoutWaiting(before);
        }
    }

    void get(Words words) {
        Signals signals = stations.signals();
        String name = name(signals, words);
        words.end();
        reporter.reportWithoutWaiting(SignalEvents.of(stations.started(signals, name)));
    }

    void parameter(Words words) {
        int address = stations.address(words);
        Parameters.Address parameter = Parameters.Address.parse(words.next("parameter's number"));
        Optional<Number> value =
                words.isEmpty() ? Optional.empty() : Optional.of(Decimals.parseAsWritten(words.rest("value")));
        Stations.exchanging(stations.masterIn(OperatingMode.CLEAR).slave(address));
        Signals signals = stations.signals();
        signals.find(address + ".run").ifPresent(run -> stations.started(signals, run.name()));
        report(
                "parameter",
                ProfileReports.parameter(signals.parameters(Integer.toString(address)), address, parameter, value));
    }

    void blocks(Words words) {
        int address = stations.lastAddress(words);
        report(
                "blocks",
                ProfileReports.blocks(
                        ProfileReports.find(invocation, "pa"),
                        Stations.exchanging(stations.master().slave(address)).records(),
                        address));
    }

    private void report(String event, CompletionStage<Report> answer) {
        reporter.reportWithoutWaiting(Event.of(event, Stations.await(answer)));
    }

    void status(Words words) {
        words.end();
        BusSession session = stations.session();
        Fields fields = new Fields().with("event", "status");
        List<String> lines = new ArrayList<>();
        session.current(DataLink.class).map(DataLink::state).ifPresent(state -> {
            List<String> findings = session.findings();
            lines.add(state.reason());
            lines.addAll(findings);
            fields.with("condition", state.condition().name()).put("findings", findings);
        });
        session.current(DpMaster.class).map(DpMaster::mode).ifPresent(mode -> {
            lines.add("mode " + mode);
            fields.put("mode", mode.name());
        });

        List<Fields> states = new ArrayList<>();
        for (Slave slave : session.slaves()) {
            SlaveStatus status = slave.status();
            lines.add(
                    status.reason().isEmpty() ? slave.description().label() + " is in data exchange" : status.reason());
            states.add(new Fields()
                    .with("address", slave.address().value())
                    .with("name", slave.description().name())
                    .with("state", status.state().name())
                    .with("reason", status.reason())
                    .with("emulated", slave instanceof EmulatedSlave)
                    .with("watched", slave instanceof WatchedSlave));
        }
        List<SignalValue> values =
                session.current(Signals.class).map(Signals::readAll).orElse(List.of());
        values.forEach(value -> lines.add(value.toString()));
        fields.with("slaves", states)
                .put("signals", values.stream().map(SignalEvents::fieldsOf).toList());
        reporter.reportWithoutWaiting(new Event(
                Tone.PLAIN, "status:", fields, lines.stream().distinct().toList()));
    }
}
