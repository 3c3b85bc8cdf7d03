/** AWS End User Messaging. */
@NullMarked
package dev.twofactor.gateways.aws;

import org.jspecify.annotations.NullMarked;
