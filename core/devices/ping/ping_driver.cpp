#include "core/devices/ping/ping_driver.h"

#include <fmt/format.h>

#include "core/devices/wire/lines.h"

namespace cenote::devices::ping {
namespace {

constexpr Duration kAnswerWait = 700ms;

std::string_view nameOf(Model model) {
    return model == Model::Ping360 ? "Ping360" : model == Model::Ping1d ? "Ping1D" : "Ping device of another kind";
}

} // namespace

PingDriver::PingDriver(Model model, const Configuration& configuration)
    : BasicDriver(examine, configuration), model_(model), onSerialLine_(configuration.onSerialLine()) {}

void PingDriver::start() {
    if (model_ == Model::Ping360) {
        // A break stops an automatic scan, and makes the sonar measure the baud rate. A bridge takes its time.
        out().sendBreak(10ms);
        enter(Stage::Breaking, onSerialLine_ ? 30ms : 200ms);
    } else {
        out().send(requestFor(Id::ProtocolVersion));
        enter(Stage::AskingVersion, kAnswerWait);
    }
}

void PingDriver::advance() {
    if (isReady()) {
        work();
    } else if (now() < deadline_) {
        return;
    } else if (stage_ == Stage::Breaking && onSerialLine_) {
        out().send(std::string(10, 'U'));
        enter(Stage::SettingBaud, 20ms);
    } else if (stage_ <= Stage::SettingBaud) {
        out().send(frameOf(Id::MotorOff));
        enter(Stage::Stopping, 100ms);
    } else if (stage_ == Stage::Stopping) {
        out().send(requestFor(Id::ProtocolVersion));
        enter(Stage::AskingVersion, kAnswerWait);
    } else {
        start();
    }
}

Use PingDriver::handle(std::string_view frame) {
    const Message message = messageOf(frame);
    switch (message.id) {
    case Id::ProtocolVersion:
        if (stage_ == Stage::AskingVersion) {
            out().send(requestFor(Id::DeviceInformation));
            enter(Stage::AskingModel, kAnswerWait);
        }
        return Use::Used;
    case Id::DeviceInformation:
        meet(unpack<DeviceInformation>(message.payload));
        return Use::Used;
    case Id::Nack:
        out().noteOnce(
            fmt::format("It refuses message {}: {}", valueAt<U16>(message.payload, 0),
                        printable(message.payload.substr(std::min<std::size_t>(2, message.payload.size())))));
        return Use::Used;
    case Id::Text:
        out().noteOnce("It says: " + printable(message.payload));
        return Use::Used;
    case Id::Ack:
        return Use::Used;
    case Id::GeneralRequest:
    case Id::Transducer:
    case Id::MotorOff:
        return Use::Foreign; // Our own, echoed by a half-duplex adapter.
    default:
        return read(message);
    }
}

void PingDriver::enter(Stage stage, Duration patience) {
    stage_ = stage;
    deadline_ = now() + patience;
}

void PingDriver::meet(const DeviceInformation& device) {
    identify(fmt::format("{}, firmware {}", nameOf(device.model), fmt::join(device.firmware, ".")));
    if (device.model != model_) {
        out().raise("model",
                    fmt::format("It is a {}, not a {}. Check the port.", nameOf(device.model), nameOf(model_)));
    } else if (stage_ == Stage::AskingModel) {
        out().clear("model", fmt::format("A {} answers now.", nameOf(model_)));
        stage_ = Stage::Ready;
        begin(device);
    }
}

} // namespace cenote::devices::ping
