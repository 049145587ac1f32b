#include "app/session/player.h"

#include "app/session/live/connection.h"
#include "app/session/priority.h"

namespace cenote::session {
namespace {

using namespace std::chrono_literals;

constexpr auto kFrameInterval = 40ms;

/// A seek that is quicker than this shows nothing of the way there.
constexpr auto kSeekReportInterval = 400ms;

} // namespace

Player::Player() : worker_([this](const std::stop_token& stop) { work(stop); }) {}

Player::~Player() {
    closeConnection();
}

void Player::closeConnection() const {
    // The worker would do it too, but only once SLAM lets it.
    if (connection() != nullptr) {
        connection()->close();
    }
}

void Player::load(std::shared_ptr<Replay> replay) {
    closeConnection();
    live_ = replay && replay->live() != nullptr ? replay : nullptr;
    refusalsTold_ = 0;
    post([this, replay = std::move(replay)] {
        replay_ = replay;
        endless_ = false;
        transport_ = {.playing = replay && replay->connection() != nullptr};
    });
    lastLoad_ = commandsPosted_;
    frame_.reset();
}

void Player::setPlaying(bool playing) {
    postToTransport([this, playing] { switchPlaying(playing); });
}

void Player::togglePlaying() {
    postToTransport([this] { switchPlaying(!transport_.moving()); });
}

void Player::switchPlaying(bool playing) {
    transport_.playing = playing;
    if (!playing) {
        transport_.seeking.reset();
    } else if (!transport_.seeking && replay_->atEnd()) {
        transport_.seeking = replay_->start();
    }
    pace_.restart(replay_->now(), Pace::Clock::now(), transport_.speed);
}

void Player::setSpeed(double speed) {
    postToTransport([this, speed] {
        transport_.speed = speed;
        pace_.restart(replay_->now(), Pace::Clock::now(), speed);
    });
}

void Player::setLooping(bool looping) {
    postToTransport([this, looping] { transport_.looping = looping; });
}

void Player::seek(Time target) {
    postToTransport([this, target] { transport_.seeking = endless_ ? std::min(target, replay_->end()) : target; });
}

void Player::step(Duration distance) {
    postToTransport([this, distance] {
        transport_.playing = false;
        transport_.seeking = std::min(transport_.seeking.value_or(replay_->now()), replay_->end()) + distance;
    });
}

void Player::request(Request request) {
    postToDive([this, request = std::move(request)] { replay_->request(request); });
}

void Player::order(control::Order order) {
    if (!live_) {
        emit refused(tr("A replay cannot command a vehicle."));
        return;
    }
    live_->order(std::move(order));
    if (connection() != nullptr) {
        return;
    }
    postToDive([this] {
        endless_ = true;
        const bool inThePast = replay_->present() - replay_->now() > 1s;
        transport_.seeking = inThePast ? std::optional(replay_->present()) : std::nullopt;
        if (!std::exchange(transport_.playing, true)) {
            pace_.restart(replay_->now(), Pace::Clock::now(), transport_.speed);
        }
    });
}

void Player::setFault(simulation::Fault fault, bool present) {
    postToDive([this, fault, present] { replay_->setFault(fault, present); });
}

void Player::adjust(std::string key, double value) {
    postToDive([this, key = std::move(key), value] {
        dive::Settings settings = replay_->settings();
        dive::findParameter(dive::settingParameters(), key)->set(settings, value);
        replay_->request(navigation::Request(settings));
    });
}

void Player::runAgain(std::optional<dive::VehicleProfile> vehicle) {
    postToTransport([this, vehicle = std::move(vehicle)] {
        replay_->runAgain(vehicle);
        transport_.seeking = replay_->start();
        transport_.playing = true;
    });
}

bool Player::upToDate() const {
    return commandsShown_ == commandsPosted_ && !(frame_ && frame_->transport.seeking);
}

void Player::post(std::function<void()> command) {
    ++commandsPosted_;
    const std::scoped_lock lock(mutex_);
    commands_.push_back(std::move(command));
    commandWaiting_ = true;
    wake_.notify_one();
}

void Player::postToDive(std::function<void()> command) {
    post([this, command = std::move(command)] {
        if (replay_) {
            command();
        }
    });
}

void Player::postToTransport(std::function<void()> command) {
    if (connection() != nullptr) {
        emit refused(tr("A live dive stays in the present. To look back, open its recording in another console."));
    } else {
        postToDive(std::move(command));
    }
}

void Player::collect() {
    std::unique_lock lock(mutex_);
    const Delivery delivery = *std::exchange(delivery_, std::nullopt);
    lock.unlock();
    commandsShown_ = delivery.commandsDone;
    if (commandsShown_ >= lastLoad_) {
        frame_ = delivery.frame;
        emit frameChanged();
        if (frame_ && frame_->pilot &&
            std::exchange(refusalsTold_, frame_->pilot->refusals) != frame_->pilot->refusals) {
            emit refused(tr("Refused: %1.").arg(QString::fromStdString(frame_->pilot->lastRefusal)));
        }
    }
}

void Player::work(const std::stop_token& stop) {
    yieldToInterface();
    std::size_t commandsDone = 0;
    Pace::Clock::time_point began;
    while (!stop.stop_requested()) {
        std::unique_lock lock(mutex_);
        const auto commanded = [this] { return !commands_.empty(); };
        if (transport_.playing && !transport_.seeking) {
            wake_.wait_until(lock, stop, began + kFrameInterval, commanded);
        } else if (!transport_.seeking) {
            wake_.wait(lock, stop, commanded);
        }
        const auto commands = std::exchange(commands_, {});
        commandWaiting_ = false;
        lock.unlock();

        began = Pace::Clock::now();
        for (const auto& command : commands) {
            attempt(command);
        }
        commandsDone += commands.size();
        if (replay_ && !attempt([&] { proceed(stop); })) {
            transport_.playing = replay_->connection() != nullptr;
            transport_.seeking.reset();
        }
        publish(commandsDone);
    }
}

bool Player::attempt(const std::function<void()>& action) {
    try {
        action();
        return true;
    } catch (const std::exception& error) {
        QMetaObject::invokeMethod(this, [this, reason = QString::fromUtf8(error.what())] { emit refused(reason); });
        return false;
    }
}

void Player::proceed(const std::stop_token& stop) {
    const auto deadline = Pace::Clock::now() + (transport_.seeking ? kSeekReportInterval : kFrameInterval);
    const auto interrupted = [&] { return commandWaiting_ || stop.stop_requested() || Pace::Clock::now() > deadline; };
    if (replay_->connection() != nullptr) {
        replay_->keepUp(interrupted);
    } else if (transport_.seeking) {
        if (replay_->moveTo(*transport_.seeking, interrupted)) {
            transport_.seeking.reset();
            pace_.restart(replay_->now(), Pace::Clock::now(), transport_.speed);
        }
    } else if (transport_.playing) {
        if (const Time resumed = replay_->afterBreak(); resumed > replay_->now()) {
            transport_.seeking = resumed;
            return;
        }
        replay_->playTo(pace_.due(replay_->now(), Pace::Clock::now()), interrupted);
        if (replay_->atEnd() && transport_.looping) {
            transport_.seeking = replay_->start();
        } else if (replay_->atEnd()) {
            transport_.playing = false;
        }
    }
}

void Player::publish(std::size_t commandsDone) {
    std::shared_ptr<Frame> frame;
    if (replay_) {
        frame = std::make_shared<Frame>(replay_->frame());
        frame->transport = transport_;
    }
    const std::scoped_lock lock(mutex_);
    if (!std::exchange(delivery_, Delivery{std::move(frame), commandsDone})) {
        QMetaObject::invokeMethod(this, &Player::collect, Qt::QueuedConnection);
    }
}

} // namespace cenote::session
