#pragma once

#include "core/devices/parts/basic_driver.h"
#include "core/devices/ping/protocol.h"

namespace cenote::devices::ping {

/// The handshake that both Ping sonars share: wake the device, ask for its protocol, and ask what it is.
class PingDriver : public BasicDriver {
protected:
    PingDriver(Model model, const Configuration& configuration);

    /// Also the way back from any time-out.
    void start() final;

    [[nodiscard]] bool isReady() const { return stage_ == Stage::Ready; }

    /// The handshake is done.
    virtual void begin(const DeviceInformation& device) = 0;
    virtual Use read(const Message& message) = 0;

    /// At each tick once it is ready.
    virtual void work() = 0;

private:
    enum class Stage { Breaking, SettingBaud, Stopping, AskingVersion, AskingModel, Ready };

    Use handle(std::string_view frame) final;
    void advance() final;
    void enter(Stage stage, Duration patience);
    void meet(const DeviceInformation& device);

    Model model_;
    bool onSerialLine_;
    Stage stage_ = Stage::Breaking;
    Time deadline_;
};

} // namespace cenote::devices::ping
