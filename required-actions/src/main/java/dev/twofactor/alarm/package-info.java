/** The page behind "This was not me". */
@NullMarked
package dev.twofactor.alarm;

import org.jspecify.annotations.NullMarked;
