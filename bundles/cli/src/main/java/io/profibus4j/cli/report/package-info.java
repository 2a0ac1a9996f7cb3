/** The command that gathers what a bug report needs. */
@NullMarked
package io.profibus4j.cli.report;

import org.jspecify.annotations.NullMarked;
