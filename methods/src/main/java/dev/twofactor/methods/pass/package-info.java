/** The temporary pass. */
@NullMarked
package dev.twofactor.methods.pass;

import org.jspecify.annotations.NullMarked;
