/** What the Kura driver and the tools that configure it must agree on. */
@NullMarked
package io.profibus4j.support.kura;

import org.jspecify.annotations.NullMarked;
