/** Backup tokens. */
@NullMarked
package dev.twofactor.methods.backup;

import org.jspecify.annotations.NullMarked;
