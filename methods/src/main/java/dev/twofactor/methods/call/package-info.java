/** A code by voice call. */
@NullMarked
package dev.twofactor.methods.call;

import org.jspecify.annotations.NullMarked;
