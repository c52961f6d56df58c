import gc
import os

from django.core.wsgi import get_wsgi_application
from django.urls import get_resolver

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "grader.settings")
application = get_wsgi_application()
get_resolver().check()  # Imports every view now, so that no student's request pays for it.
gc.freeze()  # What is loaded by now lives for ever, so the collector need not walk it.
