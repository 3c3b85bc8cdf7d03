/** Results that are kept, so that a login does not work them out again. */
@NullMarked
package dev.twofactor.memo;

import org.jspecify.annotations.NullMarked;
