# A maximised window in the place of a game. It says each click, and whatever its frame does to it.
import gi

gi.require_versions({'Gdk': '3.0', 'Gtk': '3.0'})
from gi.repository import Gdk, Gtk


def say(word):
    print(word, flush=True)
    return True


window = Gtk.Window(title='Game')
window.add_events(Gdk.EventMask.BUTTON_PRESS_MASK)
window.connect('button-press-event', lambda _, event: event.type == Gdk.EventType.BUTTON_PRESS and say('click'))
window.connect('delete-event', lambda *_: say('close'))
window.connect('window-state-event', lambda _, event: event.changed_mask & Gdk.WindowState.MAXIMIZED and say('maximise'))
window.connect('window-state-event', lambda _, event: event.changed_mask & Gdk.WindowState.ICONIFIED and say('minimise'))
window.maximize()
window.show()
Gtk.main()
