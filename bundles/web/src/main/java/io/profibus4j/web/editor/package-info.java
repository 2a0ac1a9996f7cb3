/** The editor of buses, for any host that says where they are kept and who may change them. */
@NullMarked
package io.profibus4j.web.editor;

import org.jspecify.annotations.NullMarked;
