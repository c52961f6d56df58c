"""The doors that platforms use, and the pages for staff and administrators."""
