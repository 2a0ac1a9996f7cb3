package io.profibus4j.dp.slave;

import io.profibus4j.api.Octets;
import io.profibus4j.api.ProfibusException;
import io.profibus4j.api.dp.Configuration;
import io.profibus4j.api.dp.DiagnosisBlock;
import io.profibus4j.api.dp.DiagnosisFlag;
import io.profibus4j.api.dp.Notice;
import io.profibus4j.api.dp.SlaveDiagnosis;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What the application of an emulated slave has to tell its master, and whether the master has read it. */
final class UserDiagnosis {
    private static final int ROOM = Configuration.MAX_LENGTH - SlaveDiagnosis.STANDARD_LENGTH;

    private final AlarmQueue alarms;
    private volatile Report report = new Report(List.of(), false);
    private volatile boolean inputsValid = true;
    private @Nullable Report fetched;
    private AlarmQueue.@Nullable Raised fetchedAlarm;
    private boolean fetchedStatic;
    private volatile @Nullable SlaveDiagnosis given;

    private record Report(List<Octets> blocks, boolean fault) {}

    UserDiagnosis(AlarmQueue alarms) {
        this.alarms = alarms;
    }

    /** @param dpv1 whether a device-related block can be a status message, which is no fault */
    void report(List<DiagnosisBlock> blocks, boolean dpv1) {
        List<Octets> encoded = blocks.stream().map(DiagnosisBlock::encode).toList();
        int length = encoded.stream().mapToInt(Octets::length).sum();
        if (length > ROOM) {
            throw new ProfibusException(length + " octets of diagnosis do not fit a telegram, which holds " + ROOM);
        }
        report = new Report(encoded, blocks.stream().anyMatch(block -> !dpv1 || !isStatus(block)));
    }

    private static boolean isStatus(DiagnosisBlock block) {
        return block instanceof DiagnosisBlock.DeviceRelated device
                && Notice.of(device).filter(notice -> !notice.alarm()).isPresent();
    }

    boolean areInputsValid() {
        return inputsValid;
    }

    void setInputsValid(boolean valid) {
        inputsValid = valid;
    }

    /** Makes the master read the diagnosis again, as it must when data exchange begins (ENTER1). */
    void raiseFlag() {
        fetched = null;
        given = null;
    }

    /** The Diag_Flag: set by a change until the master reads it (DXCH6), and all through a static diagnosis (DXCH7). */
    boolean isWaiting() {
        return !inputsValid || fetchedStatic || !report.equals(fetched) || alarms.shown() != fetchedAlarm;
    }

    /**
     * Adds to the six standard octets.
     *
     * @param byOwner whether the slave's own master asks: only its request clears the Diag_Flag (DXCH8)
     */
    void appendTo(ByteBuffer diagnosis, boolean byOwner) {
        Report present = report;
        AlarmQueue.Raised alarm = alarms.shown();
        Octets alarmBlock = alarm == null ? Octets.EMPTY : alarm.alarm.toBlock().encode();
        boolean isStatic = !inputsValid;
        boolean fits = putWhatFits(present.blocks(), diagnosis, Configuration.MAX_LENGTH - alarmBlock.length());
        alarmBlock.putInto(diagnosis);
        set(diagnosis, DiagnosisFlag.EXT_DIAG, present.fault());
        set(diagnosis, DiagnosisFlag.STAT_DIAG, isStatic);
        set(diagnosis, DiagnosisFlag.EXT_DIAG_OVERFLOW, !fits);
        if (byOwner) {
            fetched = present;
            fetchedAlarm = alarm;
            fetchedStatic = isStatic;
            alarms.markRead(alarm);
        }
    }

    /** Allocates only if the reply differs from the last. */
    void noteGiven(ByteBuffer reply) {
        SlaveDiagnosis last = given;
        boolean same = last != null && last.octets().length() == reply.position();
        for (int i = 0; last != null && same && i < reply.position(); i++) {
            same = last.octets().get(i) == (reply.get(i) & 0xFF);
        }
        given = same ? last : new SlaveDiagnosis(Octets.copyOf(reply.duplicate().flip()));
    }

    Optional<SlaveDiagnosis> given() {
        return Optional.ofNullable(given);
    }

    /** Returns whether all blocks end before the limit. */
    private static boolean putWhatFits(List<Octets> blocks, ByteBuffer diagnosis, int limit) {
        int count = 0;
        while (count < blocks.size() && diagnosis.position() + blocks.get(count).length() <= limit) {
            blocks.get(count++).putInto(diagnosis);
        }
        return count == blocks.size();
    }

    static void set(ByteBuffer diagnosis, DiagnosisFlag flag, boolean value) {
        diagnosis.put(flag.octet(), (byte) (diagnosis.get(flag.octet()) | (value ? flag.mask() : 0)));
    }
}
