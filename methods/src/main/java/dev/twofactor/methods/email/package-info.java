/** A code by email. */
@NullMarked
package dev.twofactor.methods.email;

import org.jspecify.annotations.NullMarked;
