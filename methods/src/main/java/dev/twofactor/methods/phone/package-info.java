/** What the methods that reach a phone share. */
@NullMarked
package dev.twofactor.methods.phone;

import org.jspecify.annotations.NullMarked;
