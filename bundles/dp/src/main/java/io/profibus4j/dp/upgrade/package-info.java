/** What a master and its emulated slaves leave to their successors. */
@NullMarked
package io.profibus4j.dp.upgrade;

import org.jspecify.annotations.NullMarked;
