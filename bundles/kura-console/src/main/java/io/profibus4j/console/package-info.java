/** The editor of buses inside Kura's web console. */
@NullMarked
package io.profibus4j.console;

import org.jspecify.annotations.NullMarked;
