// Stands in front of QMetaObject::invokeMethod(), and tells the thread sanitizer the order that Qt's queue keeps: the
// caller's work so far comes before the call, and a blocking call before the caller's next work. Not itself sanitized.

#include <QObject>

#include <sanitizer/tsan_interface.h>

#define CENOTE_INVOKE \
    "_ZN11QMetaObject16invokeMethodImplEP7QObjectPN9QtPrivate15QSlotObjectBaseEN2Qt14ConnectionTypeEPv"

using Slot = QtPrivate::QSlotObjectBase;

bool invokeInQt(QObject* receiver, Slot* slot, Qt::ConnectionType type, void* result) asm("__real_" CENOTE_INVOKE);
bool invokeSeen(QObject* receiver, Slot* slot, Qt::ConnectionType type, void* result) asm("__wrap_" CENOTE_INVOKE);

namespace {

class SeenSlot : public Slot {
public:
    explicit SeenSlot(Slot* slot) : Slot(&serve), slot_(slot) {}

private:
    static void serve(int operation, Slot* base, QObject* receiver, void** arguments, bool* /*equal*/) {
        auto* self = static_cast<SeenSlot*>(base);
        __tsan_acquire(self);
        if (operation == Call) {
            self->slot_->call(receiver, arguments);
            __tsan_release(receiver);
        } else if (operation == Destroy) {
            self->slot_->destroyIfLastRef();
            delete self;
        }
    }

    Slot* slot_;
};

} // namespace

bool invokeSeen(QObject* receiver, Slot* slot, Qt::ConnectionType type, void* result) {
    auto* seen = new SeenSlot(slot);
    __tsan_release(seen);
    const bool invoked = invokeInQt(receiver, seen, type, result);
    if (type == Qt::BlockingQueuedConnection) {
        __tsan_acquire(receiver);
    }
    return invoked;
}
