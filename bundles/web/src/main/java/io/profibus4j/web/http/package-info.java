/** What the status page and the editor both serve, and how. */
@NullMarked
package io.profibus4j.web.http;

import org.jspecify.annotations.NullMarked;
