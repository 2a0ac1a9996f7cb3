package io.profibus4j.api.signal;

import io.profibus4j.api.Subscription;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.ProviderType;

/**
 * The signals of one bus: a service with the property {@code profibus.bus}. Any thread may call it. No method waits
 * for the bus, except that a write waits out an announced upgrade. In a name, case does not count, and the slave's address will do for its name.
 */
@ProviderType
public interface Signals {
    /** For one thread. It looks at each slave once, so all values of a slave are from one telegram. */
    @ProviderType
    interface Snapshot {
        /** @throws ProfibusException if there is no such signal */
        SignalValue read(String name);

        /**
         * For those who read thousands of signals again and again: looking a name up costs more than all the rest.
         *
         * @param earlier what this name gave the last time. It is returned if the bus's signals are still the same
         * @throws ProfibusException if there is no such signal
         */
        Found find(String name, @Nullable Found earlier);

        /** @param signal from this snapshot's {@link #find} */
        SignalValue read(Found signal);
    }

    /** A signal that has been looked up. The numbers mean something only to the service. */
    record Found(Signal signal, long edition, int place) {}

    List<Signal> list();

    Optional<Signal> find(String name);

    Snapshot snapshot();

    /** @throws ProfibusException if there is no such signal */
    SignalValue read(String name);

    List<SignalValue> readAll();

    /**
     * Writes engineering values, now or not at all, as {@link DpSlave#command} does. Those of one slave go into one telegram; a profile's commands, such as a drive's {@code run}, follow them.
     *
     * @param values by name. A text may stand for any value: {@code true}, {@code 21.5}, or one of the signal's own texts
     * @throws ProfibusException if a name or a value is wrong, and then nothing is written; or if a slave cannot take its values now, and then the other slaves have got theirs
     */
    void write(Map<String, ?> values);

    /** @throws ProfibusException if {@link #write} would refuse this name or value */
    void check(String name, Object value);

    /** Delivers all present values, and then the changes, slave by slave. A slow listener skips to the present. */
    Subscription subscribe(Consumer<List<SignalValue>> listener);

    /**
     * @param deadBand how far a number must move from the one last delivered. A change of quality is always delivered
     * @throws ProfibusException if there is no such signal
     */
    Subscription subscribe(Collection<String> names, double deadBand, Consumer<List<SignalValue>> listener);

    /**
     * @param slave its name or address
     * @throws ProfibusException unless it is a polled slave whose profile has parameters
     */
    Parameters parameters(String slave);
}
