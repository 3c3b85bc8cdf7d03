/** Which methods count for whom, where, and for how long. */
@NullMarked
package dev.twofactor.rules;

import org.jspecify.annotations.NullMarked;
