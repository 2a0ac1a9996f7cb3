package io.profibus4j.dp.master;

import io.profibus4j.api.Octets;
import io.profibus4j.api.ProfibusException;
import io.profibus4j.api.dp.DpSlave;
import io.profibus4j.api.dp.OnReturn;
import io.profibus4j.api.dp.OperatingMode;
import io.profibus4j.api.dp.ProcessData;
import io.profibus4j.api.dp.SlaveStatus;
import io.profibus4j.dp.image.DataToSend;
import java.nio.ByteBuffer;
import java.util.BitSet;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** A slave's outputs, and what becomes of them while they cannot take effect. */
final class Outputs {
    private final DataToSend data;
    private final DpSlave slave;
    private final Supplier<OperatingMode> mode;

    Outputs(int length, DpSlave slave, Supplier<OperatingMode> mode) {
        this.data = new DataToSend(length, "outputs");
        this.slave = slave;
        this.mode = mode;
    }

    Octets get() {
        return data.get();
    }

    /** Waits for no editor, so the bus thread may call it. */
    void replace(Octets values) {
        data.replace(values);
    }

    ProcessData sentWith(ProcessData inputs) {
        return data.sentWith(inputs, mode.get() == OperatingMode.OPERATE);
    }

    /** Why the slave does not get them now; empty if it does. */
    private SlaveStatus hindrance() {
        OperatingMode present = mode.get();
        if (present == OperatingMode.CLEAR || present == OperatingMode.STOP) {
            return new SlaveStatus(
                    slave.status().state(),
                    "the master is in " + present + ", and " + label() + " gets outputs only in OPERATE",
                    "wrong-mode");
        }
        return slave.status();
    }

    private String label() {
        return slave.description().label();
    }

    private OnReturn onReturn() {
        return slave.description().onReturn();
    }

    /** Call it after each change that may have put the outputs out of effect. */
    void review() {
        if (onReturn() == OnReturn.ZERO && !hindrance().code().isEmpty()) {
            data.clear();
        } else if (!zeroOnReturn().isEmpty() && !hindrance().code().isEmpty()) {
            data.clear(zeroOnReturn());
        }
    }

    private Octets zeroOnReturn() {
        return slave.description().zeroOnReturn();
    }

    void write(Octets values) {
        data.checkLength(values, label());
        edit(guarded(copy -> values.putInto(ByteBuffer.wrap(copy))));
    }

    /** Otherwise raw octets could start a drive that its profile has locked out. */
    private Consumer<byte[]> guarded(Consumer<byte[]> editor) {
        return copy -> {
            BitSet forbidden = BitSet.valueOf(zeroOnReturn().toByteArray());
            forbidden.andNot(BitSet.valueOf(copy));
            editor.accept(copy);
            if (forbidden.intersects(BitSet.valueOf(copy))) {
                throw new ProfibusException(
                        "bad-input",
                        "this would set a command bit of " + label() + ", which only its profile may: use its signals");
            }
        };
    }

    void edit(Consumer<byte[]> editor) {
        boolean written = data.edit(
                copy -> {
                    SlaveStatus hindrance = onReturn() == OnReturn.ZERO ? hindrance() : null;
                    if (hindrance != null && !hindrance.code().isEmpty()) {
                        data.clear(); // Inputs go stale by the clock, which a bus thread that was held up may never
                        // see.
                        throw new ProfibusException(
                                hindrance.code(), hindrance.reason() + "; its outputs are zeros until it is back");
                    }
                    editor.accept(copy);
                    if (!zeroOnReturn().isEmpty() && !hindrance().code().isEmpty()) {
                        DataToSend.without(copy, zeroOnReturn());
                    }
                },
                onReturn() == OnReturn.ZERO ? Octets.EMPTY : zeroOnReturn());
        if (!written) {
            throw new ProfibusException(
                    "the outputs of " + label() + " were set to zeros during the write, which is void");
        }
    }

    void command(Octets values, Octets mask) {
        data.checkLength(values, label());
        data.checkLength(mask, label());
        SlaveStatus hindrance = hindrance();
        boolean kept = hindrance.code().isEmpty() || onReturn() == OnReturn.LATEST;
        edit(guarded(copy -> {
            for (int i = 0; i < copy.length; i++) {
                copy[i] = (byte) ((copy[i] & ~mask.get(i)) | (kept ? values.get(i) & mask.get(i) : 0));
            }
        }));
        if (!hindrance.code().isEmpty()) {
            throw new ProfibusException(
                    hindrance.code(),
                    hindrance.reason()
                            + (kept
                                    ? "; the value is kept, and goes out as soon as it can"
                                    : "; the output is set to zero"));
        }
    }
}
