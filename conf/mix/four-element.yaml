two_element: 0
four_element: 1
block: 0
