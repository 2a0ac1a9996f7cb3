/**
 * The Lower Layer Interface (LLI), which gives FMS and FMA7 connections over the data link.
 *
 * <pre>{@code
 * LliManagement management = lli.management();
 * management.subscribe(fault -> System.out.println(fault.message()));
 * for (Relationship entry : management.crl().entries()) {
 *     management.read(entry.cref()).thenAccept(status -> System.out.println(status.state()));
 * }
 * }</pre>
 */
@Export
@Version("1.1.0")
@NullMarked
package io.profibus4j.api.lli;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
