/** What a user has: devices, remembered browsers and recovery codes. */
@NullMarked
package dev.twofactor.device;

import org.jspecify.annotations.NullMarked;
