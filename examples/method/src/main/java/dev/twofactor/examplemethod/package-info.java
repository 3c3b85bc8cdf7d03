/** A third party's method: a printed grid card. */
@NullMarked
package dev.twofactor.examplemethod;

import org.jspecify.annotations.NullMarked;
