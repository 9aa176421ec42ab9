"""chore.html in GTK. "New entry" opens a dialog, where the first field has the focus, and "Save" a message box."""
import time

import gi

gi.require_version('Gtk', '3.0')
gi.require_version('Gdk', '3.0')
from gi.repository import Gdk, GLib, Gtk

is_slow = False


def say(*words):
    print(*words, round(time.monotonic() * 1000), flush=True)


def later(ms, action):
    GLib.timeout_add(ms if is_slow else 0, action)


def ask(values):
    question = Gtk.MessageDialog(transient_for=window, modal=True, title='Question', text='Keep this entry?')
    question.add_buttons('Discard', 0, 'Confirm', 1)
    question.connect('response', lambda _, answer: (question.destroy(), answer == 1 and say('saved', *values)))
    question.show_all()


def open_dialog():
    dialog = Gtk.Dialog(transient_for=window, modal=True, title='Entry')
    grid, fields = Gtk.Grid(margin=16, row_spacing=8, column_spacing=12), [Gtk.Entry(width_chars=30) for _ in range(2)]
    for row, label in enumerate(('Name', 'City')):
        grid.attach(Gtk.Label(label=label), 0, row, 1, 1)
        grid.attach(fields[row], 1, row, 1, 1)
    dialog.get_content_area().add(grid)
    dialog.add_buttons('Cancel', 0, 'Save', 1)

    def close(_, answer):
        values = [field.get_text() for field in fields]
        dialog.destroy()
        if answer == 1:
            later(2500, lambda: ask(values))

    dialog.connect('response', close)
    dialog.show_all()


def on_key(_, event):
    global is_slow
    is_slow = is_slow or event.keyval == Gdk.KEY_F3
    if event.keyval == Gdk.KEY_F2:
        say('mark')


window, layout, button = Gtk.Window(title='Form'), Gtk.Fixed(), Gtk.Button(label='New entry')
window.set_default_size(500, 400)
button.connect('clicked', lambda _: later(1500, open_dialog))
layout.put(button, 20, 20)
window.add(layout)
window.connect('map-event', lambda *_: say('ready'))
window.connect('key-press-event', on_key)
window.show_all()
Gtk.main()
