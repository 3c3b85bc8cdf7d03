/** Reads all of a realm's users, for counts and findings. */
@NullMarked
package dev.twofactor.admin.census;

import org.jspecify.annotations.NullMarked;
