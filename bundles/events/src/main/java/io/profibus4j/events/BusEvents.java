package io.profibus4j.events;

import io.profibus4j.api.Octets;
import io.profibus4j.api.Profibus;
import io.profibus4j.api.StationAddress;
import io.profibus4j.api.dp.DpEvent;
import io.profibus4j.api.dp.Notice;
import io.profibus4j.api.dp.RecordAddress;
import io.profibus4j.api.dp.SlaveStatus;
import io.profibus4j.api.fdl.FdlEvent;
import io.profibus4j.api.fms.DeviceStatus;
import io.profibus4j.api.fms.FmsEvent;
import io.profibus4j.api.fms.FmsValue;
import io.profibus4j.api.fms.ObjectId;
import io.profibus4j.api.signal.SignalValue;
import io.profibus4j.api.tap.DpWatch;
import io.profibus4j.api.tap.Recorder;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.osgi.service.event.Event;
import org.osgi.service.event.EventConstants;

/** The topics and properties of one bus's events. They use only types of the JDK, so a handler needs no API of ours. */
record BusEvents(String bus) {
    Event of(FdlEvent event) {
        return event(
                "fdl/" + event.kind(),
                Map.of(
                        "message",
                        event.message(),
                        "code",
                        event.code(),
                        "fault",
                        event.kind().isFault()));
    }

    /** Empty for process data, which changes too often for Event Admin. */
    Optional<Event> of(DpEvent event, String source) {
        String topic = "dp/" + source + "/";
        if (event instanceof DpWatch.Found found) {
            Map<String, Object> properties = new HashMap<>(Map.of(
                    "message",
                    found.finding().message(),
                    "code",
                    found.finding().code()));
            found.finding().station().ifPresent(address -> properties.put("address", address.value()));
            return Optional.of(event(topic + "FINDING", properties));
        }
        if (event instanceof DpEvent.ModeChanged change) {
            return Optional.of(event(
                    topic + "MODE",
                    Map.of("mode", change.mode().name(), "message", change.reason(), "code", change.code())));
        }
        if (event instanceof DpEvent.StateChanged change) {
            SlaveStatus status = change.status();
            return about(
                    change.address(),
                    topic + "STATE",
                    Map.of("state", status.state().name(), "message", status.reason(), "code", status.code()));
        }
        if (event instanceof DpEvent.DiagnosisChanged change) {
            String words = String.join("; ", change.diagnosis().explain(change.slave()));
            String data = change.diagnosis().octets().toString();
            return about(change.slave().address(), topic + "DIAGNOSIS", Map.of("data", data, "message", words));
        }
        if (event instanceof DpEvent.AlarmReceived received) {
            return about(received.slave().address(), topic + "ALARM", propertiesOf(received.alarm()));
        }
        if (event instanceof DpEvent.RecordWritten written) {
            RecordAddress record = written.record();
            String data = written.data().toString();
            return about(
                    written.address(),
                    topic + "RECORD",
                    Map.of("slot", record.slot(), "index", record.index(), "data", data));
        }
        if (event instanceof DpEvent.SlavesChanged change) {
            List<Integer> addresses = change.slaves().stream()
                    .map(slave -> slave.address().value())
                    .toList();
            return Optional.of(event(topic + "SLAVES", Map.of("addresses", addresses)));
        }
        if (event instanceof DpEvent.Overflow overflow) {
            return Optional.of(event(topic + "OVERFLOW", Map.of("dropped", overflow.dropped())));
        }
        return Optional.empty();
    }

    Event of(Recorder.Recording recording) {
        return event(
                recording.failure().isEmpty() ? "recorder/SAVED" : "recorder/FAILED",
                Map.of(
                        "file",
                        recording.file().toString(),
                        "reason",
                        recording.reason(),
                        "message",
                        recording.failure()));
    }

    Event of(SignalValue signal) {
        Map<String, Object> properties = new HashMap<>(Map.of(
                "name",
                signal.signal().name(),
                "unit",
                signal.signal().unit(),
                "quality",
                signal.quality().name(),
                "message",
                signal.reason(),
                "code",
                signal.code()));
        signal.value().ifPresent(value -> properties.put("value", value instanceof Octets ? value.toString() : value));
        signal.text().ifPresent(text -> properties.put("text", text));
        return event("signal/CHANGED", properties);
    }

    /** Empty for a kind that a later release has added. */
    Optional<Event> of(FmsEvent event) {
        if (event instanceof FmsEvent.ConnectionChanged change) {
            return fms(
                    "CONNECTION",
                    Map.of(
                            "cref", change.cref(),
                            "open", change.open(),
                            "message", change.reason(),
                            "code", change.code()));
        }
        if (event instanceof FmsEvent.Reported report) {
            return fms("REPORT", message(report.cref(), report.id(), report.data(), report.value()));
        }
        if (event instanceof FmsEvent.Notified note) {
            Map<String, Object> properties = message(note.cref(), note.event(), note.data(), note.value());
            properties.put("number", note.number());
            return fms("EVENT", properties);
        }
        if (event instanceof FmsEvent.StatusReported report) {
            DeviceStatus status = report.status();
            return fms(
                    "STATUS",
                    Map.of("cref", report.cref(), "logical", status.logical(), "physical", status.physical()));
        }
        if (event instanceof FmsEvent.Changed change) {
            return fms("CHANGED", Map.of("index", change.index(), "value", plain(change.value())));
        }
        if (event instanceof FmsEvent.ProgramChanged change) {
            return fms(
                    "PROGRAM",
                    Map.of("index", change.index(), "state", change.state().name()));
        }
        if (event instanceof FmsEvent.Acknowledged done) {
            return fms("ACKNOWLEDGED", Map.of("cref", done.cref(), "index", done.index(), "number", done.number()));
        }
        if (event instanceof FmsEvent.Problem problem) {
            return fms("PROBLEM", Map.of("message", problem.message()));
        }
        return event instanceof FmsEvent.Overflow overflow
                ? fms("OVERFLOW", Map.of("dropped", overflow.dropped()))
                : Optional.empty();
    }

    private Optional<Event> fms(String topic, Map<String, Object> own) {
        return Optional.of(event("fms/" + topic, own));
    }

    private Optional<Event> about(StationAddress slave, String topic, Map<String, Object> own) {
        Map<String, Object> properties = new HashMap<>(own);
        properties.put("address", slave.value());
        return Optional.of(event(topic, properties));
    }

    private static Map<String, Object> propertiesOf(Notice alarm) {
        return Map.of(
                "slot",
                alarm.slot(),
                "type",
                alarm.type(),
                "specifier",
                alarm.specifier(),
                "data",
                alarm.data().toString(),
                "message",
                alarm.explain());
    }

    private static Map<String, Object> message(int cref, ObjectId id, Octets data, Optional<FmsValue> value) {
        Map<String, Object> properties =
                new HashMap<>(Map.of("cref", cref, "subindex", id.subindex(), "data", data.toString()));
        properties.put(id.isName() ? "name" : "index", id.isName() ? id.name() : Integer.valueOf(id.index()));
        value.ifPresent(known -> properties.put("value", plain(known)));
        return properties;
    }

    private static Object plain(FmsValue value) {
        if (value instanceof FmsValue.Group group) {
            return group.values().stream().map(BusEvents::plain).toList();
        }
        return value instanceof FmsValue.Raw ? value.toString() : value.plain();
    }

    private Event event(String topic, Map<String, Object> own) {
        Map<String, Object> properties = new HashMap<>(own);
        properties.put(Profibus.BUS_PROPERTY, bus);
        properties.put(EventConstants.TIMESTAMP, System.currentTimeMillis());
        return new Event("io/profibus4j/" + topic, properties);
    }
}
