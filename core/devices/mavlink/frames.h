#pragma once

#include <optional>

#include "core/devices/mavlink/messages.h"
#include "core/devices/wire/framer.h"

/// MAVLink's frames, of version 1 or 2. A signature is stepped over, and not checked.
namespace cenote::devices::mavlink {

struct Frame {
    U32 id = 0;
    Address sender;
    U8 sequence = 0;
    std::string_view payload;
    bool known = false;   ///< If not, only half of its CRC could be checked.
    bool rescued = false; ///< Its CRC was that of the payload before its zeros were cut, as one BlueOS sent them.

    template <class Message>
    [[nodiscard]] std::optional<Message> as() const {
        return id == Message::kDefinition.id ? std::optional(unpack<Message>(payload)) : std::nullopt;
    }
};

Verdict examine(std::string_view bytes);

/// `bytes` must have been found whole.
Frame frameOf(std::string_view bytes);

/// One sender's frames, in version 2, numbered in turn.
class Sender {
public:
    explicit Sender(Address address) : address_(address) {}

    [[nodiscard]] Address address() const { return address_; }

    template <class Message>
    std::string operator()(const Message& message) {
        return encode(Message::kDefinition, pack(message));
    }

private:
    std::string encode(const Definition& definition, std::string payload);

    Address address_;
    U8 sequence_ = 0;
};

} // namespace cenote::devices::mavlink
