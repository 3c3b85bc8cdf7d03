/** Serves the admin page, which is a client of the REST routes and has no power of its own. */
@NullMarked
package dev.twofactor.admin.page;

import org.jspecify.annotations.NullMarked;
