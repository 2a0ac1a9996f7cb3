package io.profibus4j.api.tap;

import io.profibus4j.api.Subscription;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.osgi.annotation.versioning.ProviderType;

/** Saves the telegrams around an incident: a service with the property {@code profibus.bus}, for each bus with {@code recorder}. */
@ProviderType
public interface Recorder {
    /** @param failure why there is no such file; empty if there is */
    record Recording(Path file, String reason, String failure) {}

    /** Saves what went before, and what follows in the next seconds. */
    void record(String reason);

    /** Those that are kept now, newest first. */
    List<Path> files();

    /** Tells of each recording that is saved, or has failed. */
    Subscription subscribe(Consumer<Recording> listener);
}
