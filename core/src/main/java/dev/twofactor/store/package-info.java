/** A user's account, and where its state lies: credentials, a login's notes, and the cluster-wide single-use store. */
@NullMarked
package dev.twofactor.store;

import org.jspecify.annotations.NullMarked;
