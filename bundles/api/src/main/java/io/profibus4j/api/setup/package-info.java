/**
 * Bus descriptions: where they come from, and how they reach the layers.
 *
 * <pre>{@code
 * BusDescription bus = setup.read(Path.of("line1.yaml"));
 * RunningBus running = setup.start(bus);
 * MasterDescription cautious = bus.master().orElseThrow().toBuilder().autoClear(true).build();
 * running.update(bus.toBuilder().master(Optional.of(cautious)).build());
 * running.close();
 * }</pre>
 */
@Export
@Version("1.1.0")
@NullMarked
package io.profibus4j.api.setup;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
