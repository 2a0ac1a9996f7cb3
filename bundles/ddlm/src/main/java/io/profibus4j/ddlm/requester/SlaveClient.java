package io.profibus4j.ddlm.requester;

import io.profibus4j.api.Octets;
import io.profibus4j.api.ProfibusException;
import io.profibus4j.api.StationAddress;
import io.profibus4j.api.dp.Configuration;
import io.profibus4j.api.dp.DdlmStatus;
import io.profibus4j.api.dp.DiagnosisFlag;
import io.profibus4j.api.dp.FunctionException;
import io.profibus4j.api.dp.RecordConnection;
import io.profibus4j.api.dp.RemoteSlave;
import io.profibus4j.api.dp.SlaveDiagnosis;
import io.profibus4j.api.fdl.Priority;
import io.profibus4j.api.fdl.RemoteSap;
import io.profibus4j.ddlm.pdu.DpFunction;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The master-slave functions of a class 2 master (13.3.4.3). */
record SlaveClient(Requester requester, StationAddress slave, MasterView master) implements RemoteSlave {
    private static final Duration RESTART_POLL = Duration.ofMillis(200);
    private static final int RESTART_POLLS = 25;

    /** What the reading of a diagnosis must know of, and tell, the class 1 master on the same station. */
    record MasterView(StationAddress own, BiConsumer<StationAddress, @Nullable SlaveDiagnosis> diagnosisTaken) {}

    private <T> CompletionStage<T> call(DpFunction function, Octets data, Function<Octets, T> reader) {
        String what = function.title() + " of slave " + slave;
        return requester
                .request(function.masterSap(), new RemoteSap(slave, function.slaveSap()), Priority.HIGH, data)
                .thenApply(reply -> {
                    DdlmStatus status = function.statusOf(reply.status());
                    boolean processData = function == DpFunction.RD_INP || function == DpFunction.RD_OUTP;
                    if (status == DdlmStatus.RS && processData) {
                        throw new FunctionException(what + ", which needs it to be in data exchange,", status);
                    }
                    if (status != DdlmStatus.OK && !(status == DdlmStatus.NR && processData)) {
                        throw new FunctionException(what, status);
                    }
                    return Requester.read(what, reply.data(), reader);
                });
    }

    @Override
    public CompletionStage<SlaveDiagnosis> diagnosis() {
        return call(DpFunction.SLAVE_DIAG, Octets.EMPTY, data -> {
                    ByteBuffer octets =
                            ByteBuffer.wrap(new SlaveDiagnosis(data).octets().toByteArray());
                    DpFunction.setMasterLock(octets, master.own());
                    return new SlaveDiagnosis(Octets.copyOf(octets));
                })
                .whenComplete((diagnosis, failure) -> master.diagnosisTaken().accept(slave, diagnosis));
    }

    @Override
    public CompletionStage<Configuration> configuration() {
        return call(DpFunction.GET_CFG, Octets.EMPTY, Configuration::parse);
    }

    /** A slave answers RD_Inp even while it tells its own master not to use the inputs. */
    @Override
    public CompletionStage<Octets> inputs() {
        return call(DpFunction.RD_INP, Octets.EMPTY, data -> data)
                .thenCompose(inputs -> diagnosis().thenApply(diagnosis -> {
                    for (DiagnosisFlag flag : List.of(DiagnosisFlag.STAT_DIAG, DiagnosisFlag.STATION_NOT_READY)) {
                        if (diagnosis.has(flag)) {
                            throw new ProfibusException(
                                    "the inputs of slave " + slave + " are not valid: " + flag.meaning());
                        }
                    }
                    return inputs;
                }));
    }

    @Override
    public CompletionStage<Octets> outputs() {
        return call(DpFunction.RD_OUTP, Octets.EMPTY, data -> data);
    }

    @Override
    public CompletionStage<Void> setAddress(int newAddress, boolean forGood) {
        if (newAddress < 0
                || newAddress > 125
                || newAddress == slave.value()
                || newAddress == master.own().value()) {
            return CompletableFuture.failedStage(new ProfibusException("slave " + slave + " cannot get address "
                    + newAddress + ": use another from 0 to 125, and not this master's"));
        }
        SlaveClient moved = new SlaveClient(requester, StationAddress.of(newAddress), master);
        // Twice, since a first request has no retry, and one lost telegram must not put two stations at one address.
        return moved.requireAbsent()
                .thenCompose(free -> moved.requireAbsent())
                .thenCompose(free -> diagnosis())
                .thenCompose(diagnosis -> {
                    diagnosis.master().ifPresent(owner -> {
                        throw new ProfibusException(
                                "locked",
                                "slave " + slave + " belongs to master " + owner
                                        + ", and takes no address until that releases it");
                    });
                    int ident = diagnosis.ident();
                    return call(
                            DpFunction.SET_SLAVE_ADD,
                            Octets.of(newAddress, ident >> 8, ident & 0xFF, forGood ? 0xFF : 0),
                            data -> data);
                })
                .thenCompose(sent -> moved.awaitArrival(slave, RESTART_POLLS));
    }

    private CompletionStage<Void> requireAbsent() {
        return diagnosis().handle((diagnosis, failure) -> failure).thenCompose(failure -> {
            if (failure == null
                    || Requester.hasStatus(
                            failure, DdlmStatus.RS, DdlmStatus.RR, DdlmStatus.UE, DdlmStatus.NR, DdlmStatus.RE)) {
                throw new ProfibusException("duplicate-address", "address " + slave + " is in use: choose another");
            }
            return Requester.hasStatus(failure, DdlmStatus.NA)
                    ? CompletableFuture.completedStage(null)
                    : CompletableFuture.failedStage(failure);
        });
    }

    /** The acknowledge of Set_Slave_Add does not say that the slave took the address (9.3.8). */
    private CompletionStage<Void> awaitArrival(StationAddress from, int polls) {
        if (polls == 0) {
            throw new ProfibusException("slave " + from + " acknowledged, but does not answer at address " + slave
                    + ": its address may be locked or set by switches, or it may need to be switched off and on");
        }
        return requester
                .delay(RESTART_POLL)
                .thenCompose(waited -> diagnosis().handle((diagnosis, failure) -> failure == null))
                .thenCompose(there -> there ? CompletableFuture.completedStage(null) : awaitArrival(from, polls - 1));
    }

    @Override
    public CompletionStage<RecordConnection> connect() {
        return Ms2Client.open(requester, slave);
    }
}
