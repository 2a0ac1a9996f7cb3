package io.profibus4j.dp.image;

import static java.util.Objects.requireNonNull;

import io.profibus4j.api.Octets;
import io.profibus4j.api.ProfibusException;
import io.profibus4j.api.dp.ProcessData;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;

/** One slave's part of the process image, as applications write it. The bus thread reads it without a lock. */
public final class DataToSend {
    private final String what;
    private final AtomicReference<Octets> data;

    /** @param what {@code outputs} or {@code inputs}, for messages */
    public DataToSend(int length, String what) {
        this.data = new AtomicReference<>(Octets.zeros(length));
        this.what = what;
    }

    public Octets get() {
        return requireNonNull(data.get());
    }

    public void checkLength(Octets octets, String owner) {
        if (octets.length() != get().length()) {
            throw new ProfibusException(
                    "bad-input",
                    owner + " has " + get().length() + " octets of " + what + ", but " + octets.length()
                            + " were given");
        }
    }

    public synchronized void set(Octets octets, String owner) {
        checkLength(octets, owner);
        data.set(octets);
    }

    /** Returns false, and changes nothing, if {@link #clear} came between. */
    public boolean edit(Consumer<byte[]> editor) {
        return edit(editor, Octets.EMPTY);
    }

    /** @param cleared unless empty, the only bits that a {@link #clear} in between can have meant; the edit then counts without them */
    public synchronized boolean edit(Consumer<byte[]> editor, Octets cleared) {
        Octets before = get();
        byte[] copy = before.toByteArray();
        editor.accept(copy);
        if (data.compareAndSet(before, Octets.copyOf(copy))) {
            return true;
        }
        if (!cleared.isEmpty()) {
            data.set(Octets.copyOf(without(copy, cleared)));
        }
        return !cleared.isEmpty();
    }

    /** Changes the array, and returns it. */
    public static byte[] without(byte[] octets, Octets bits) {
        for (int i = 0; i < Math.min(octets.length, bits.length()); i++) {
            octets[i] = (byte) (octets[i] & ~bits.get(i));
        }
        return octets;
    }

    /** Waits for no editor, so the bus thread may call it. */
    public void replace(Octets values) {
        data.set(values);
    }

    /** Like {@link #replace}. */
    public void clear() {
        replace(Octets.zeros(get().length()));
    }

    public void clear(Octets bits) {
        data.updateAndGet(present -> Octets.copyOf(without(present.toByteArray(), bits)));
    }

    /** It is as good as what comes the other way in the same exchange. */
    public ProcessData sentWith(ProcessData received, boolean isSent) {
        Octets present = get();
        ProcessData.Quality quality = isSent ? received.quality() : ProcessData.Quality.BAD;
        return new ProcessData(
                quality == ProcessData.Quality.GOOD ? present : Octets.zeros(present.length()),
                quality,
                received.time());
    }
}
